#include "model/fit-terminal.h"

#include "base/fit-i18n.h"

const char *
fit_terminal_get_kind (const FitTerminal *self)
{
  return self->type != NULL ? self->type->own_kind : self->own_kind;
}

const char *
fit_terminal_get_title (const FitTerminal *self)
{
  return self->name != NULL && *self->name != '\0' ? self->name : _ ("Unnamed");
}

const char *
fit_role_get_name (FitRole role)
{
  static const char *const names[] = { "type", "occurrence", "candidate" };

  return names[role];
}
