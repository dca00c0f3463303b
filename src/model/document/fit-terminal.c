#include "model/document/fit-terminal.h"

#include <string.h>

#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "schema/fit-labels.h"

#define MAX_TYPE_NAME_LENGTH 255

const FitTerminal *
fit_terminal_get_kind_source (const FitTerminal *self)
{
  return self->type != NULL && (self->type->own_kind != NULL || self->own_kind == NULL) ? self->type
                                                                                        : self;
}

const char *
fit_terminal_get_kind (const FitTerminal *self)
{
  return fit_terminal_get_kind_source (self)->own_kind;
}

const char *
fit_terminal_get_title (const FitTerminal *self)
{
  return self->name != NULL && *self->name != '\0' ? self->name : _ ("Unnamed");
}

FitTerminal *
fit_terminal_get_any_type (const FitTerminal *self)
{
  return self->type != NULL ? self->type : self->generic_type;
}

char *
fit_terminal_dup_type_name (const FitTerminal *self)
{
  const char *own = self->generic_type != NULL ? self->generic_type->name : NULL;
  gboolean has_own = own != NULL && *own != '\0';
  g_autofree char *name = fit_text_trim (has_own ? own : fit_terminal_get_title (self));
  char *last_part = has_own ? NULL : strrchr (name, ':');

  /* Revit names an element "Family:Type:123456". */
  if (last_part != NULL && last_part > name &&
      last_part[1 + strspn (last_part + 1, "0123456789")] == '\0')
    *last_part = '\0';
  if (g_utf8_strlen (name, -1) > MAX_TYPE_NAME_LENGTH)
    *g_utf8_offset_to_pointer (name, MAX_TYPE_NAME_LENGTH) = '\0';
  return g_steal_pointer (&name);
}

const FitPlace *
fit_terminal_get_room (const FitTerminal *self)
{
  return self->space != NULL ? self->space : self->inferred_space;
}

const char *
fit_terminal_get_room_title (const FitTerminal *self)
{
  const FitPlace *room = fit_terminal_get_room (self);
  g_autofree char *marked = NULL;

  if (room == NULL || room == self->space || *room->title == '\0')
    return room != NULL ? room->title : "";
  /* Translators: %s is a room. The file does not put the terminal in it, but it stands there. */
  marked = g_strdup_printf (_ ("%s (inferred)"), room->title);
  return g_intern_string (marked);
}

char *
fit_terminal_dup_location (const FitTerminal *self)
{
  return fit_facts_join (self->storey != NULL ? self->storey->title : NULL,
                         fit_terminal_get_room_title (self), NULL);
}

void
fit_terminal_append_installed (GString *facts, guint count)
{
  fit_facts_append_printf (facts, fit_ngettext ("%u installed", "%u installed", count), count);
}

char *
fit_terminal_describe (const FitTerminal *self)
{
  GString *facts;

  if (self->role != FIT_ROLE_TYPE)
    return fit_terminal_dup_location (self);
  facts = g_string_new (self->own_kind != NULL ? fit_label_kind_title (self->own_kind, FALSE) : "");
  fit_terminal_append_installed (facts, self->occurrences->len);
  return g_string_free (facts, FALSE);
}

char *
fit_terminal_key_dup_global_id (const char *key)
{
  return g_strndup (key, strcspn (key, "#"));
}

const char *
fit_role_get_name (FitRole role)
{
  static const char *const names[] = { "type", "occurrence", "candidate", "other", "generic-type" };

  return names[role];
}

gboolean
fit_terminal_all_have_role (const GPtrArray *terminals, FitRole role)
{
  for (guint i = 0; i < terminals->len; i++)
    if (((const FitTerminal *) terminals->pdata[i])->role != role)
      return FALSE;
  return TRUE;
}

GStrv
fit_terminal_dup_keys (const GPtrArray *terminals)
{
  GStrv keys = g_new0 (char *, terminals->len + 1);

  for (guint i = 0; i < terminals->len; i++)
    keys[i] = g_strdup (((FitTerminal *) terminals->pdata[i])->key);
  return keys;
}
