#include "session/fit-question.h"

#include "session/fit-session.h"

void
fit_question_ask (FitSession *session, FitQuestion question)
{
  g_autoptr (FitQuestion) self = g_rc_box_dup (sizeof question, &question);

  self->session = g_object_ref (session);
  g_signal_emit_by_name (session, "asked", self);
}

FitQuestion *
fit_question_ref (FitQuestion *self)
{
  return g_rc_box_acquire (self);
}

static void
question_clear (gpointer data)
{
  FitQuestion *self = data;

  if (self->data != NULL && self->free_data != NULL)
    self->free_data (self->data);
  g_clear_pointer (&self->winners, fit_change_set_free);
  g_clear_pointer (&self->conflicts, g_ptr_array_unref);
  g_clear_pointer (&self->pairing, fit_pairing_unref);
  g_clear_object (&self->trial);
  g_free (self->body);
  g_free (self->heading);
  g_object_unref (self->session);
}

void
fit_question_unref (FitQuestion *self)
{
  g_rc_box_release_full (self, question_clear);
}

void
fit_question_answer (FitQuestion *self, const char *response)
{
  g_autoptr (FitQuestion) kept = fit_question_ref (self);
  FitQuestion asked = *kept;

  kept->answered = NULL;
  if (asked.answered != NULL && fit_session_is_open (asked.session))
    asked.answered (asked.session, kept, response);
}
