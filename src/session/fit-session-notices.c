/* What a session tells the user without asking anything. */

#include "session/fit-session-private.h"

#include "step/fit-step-encoding.h"

void
fit_session_tell (FitSession *self, const char *text)
{
  g_signal_emit_by_name (self, "told", text, FALSE);
}

void
fit_session_tell_undoable (FitSession *self, const char *text)
{
  g_signal_emit_by_name (self, "told", text, TRUE);
}

void
fit_session_show_error (FitSession *self, const char *heading, const char *body)
{
  fit_question_ask (self, (FitQuestion){ "error", g_strdup (heading), g_strdup (body) });
}

static char *
describe_guess (const char *encoding)
{
  const FitEncodingChoice *choice = fit_encoding_list_choices ();

  if (encoding == NULL)
    return NULL;
  while (choice->name != NULL && g_ascii_strcasecmp (choice->name, encoding) != 0)
    choice++;
  /* Translators: %s is an encoding, such as "Japanese (Shift_JIS)". */
  return g_strdup_printf (
      _ ("The text encoding was guessed: %s. If names look wrong, choose another."),
      choice->name != NULL ? _ (choice->label) : encoding);
}

char *
fit_session_describe_notice (FitSession *self, FitNotice notice)
{
  char *waiting;

  if ((self->notices & ~self->dismissed & 1U << notice) == 0)
    return NULL;
  switch (notice)
    {
    case FIT_NOTICE_CHANGED_ON_DISK:
      return g_strdup (
          _ ("Another program has changed this file. Reloading keeps your unsaved changes."));
    case FIT_NOTICE_RECOVERED:
      waiting = fit_session_describe_waiting (self);
      return waiting != NULL ? waiting
                             : g_strdup (_ ("There are unsaved changes from an earlier time."));
    case FIT_NOTICE_EARLIER_CHANGES:
      return g_strdup (_ ("This model lacks changes that you saved to another export of it."));
    case FIT_NOTICE_JOURNAL:
      return g_strdup (self->journal_failure);
    case FIT_NOTICE_DAMAGE:
      return g_strdup (self->damage);
    case FIT_NOTICE_LINKS:
      return fit_session_describe_link_troubles (self);
    case FIT_NOTICE_ENCODING:
      return describe_guess (fit_document_get_guessed_encoding (self->document));
    case FIT_N_NOTICES:
      break;
    }
  g_return_val_if_reached (NULL);
}

void
fit_session_dismiss_notice (FitSession *self, FitNotice notice)
{
  self->dismissed |= 1U << notice;
  g_object_notify (G_OBJECT (self), "notices");
}

void
fit_session_renew_notice (FitSession *self, FitNotice notice)
{
  self->notices |= 1U << notice;
  self->dismissed &= ~(1U << notice);
  g_object_notify (G_OBJECT (self), "notices");
}

void
fit_session_set_notice (FitSession *self, FitNotice notice, gboolean applies)
{
  if (applies == ((self->notices & 1U << notice) != 0))
    return;
  self->notices ^= 1U << notice;
  self->dismissed &= ~(1U << notice);
  g_object_notify (G_OBJECT (self), "notices");
}

/* Records are read when they are first needed, so any form may bring more damage to light. */
void
fit_session_check_damage (FitSession *self)
{
  g_autofree char *damage = fit_document_describe_damage (self->document);

  if (g_strcmp0 (damage, self->damage) == 0)
    return;
  g_free (self->damage);
  self->damage = g_steal_pointer (&damage);
  fit_session_renew_notice (self, FIT_NOTICE_DAMAGE);
}
