#include "session/fit-task.h"

void
fit_task_clear (FitTask *self)
{
  if (self->data != NULL && self->free_data != NULL)
    self->free_data (self->data);
  g_free (self->key_to_select);
  g_free (self->message);
  g_free (self->argument);
  g_free (self->failure);
}
