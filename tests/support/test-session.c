#include "support/test-session.h"

#include "session/fit-settings.h"

void
init_session_tests (int *argc, char ***argv)
{
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  init_tests (argc, argv);
  g_assert_true (fit_settings_load (NULL));
}

char *
make_vents (guint n_vents)
{
  GString *text = g_string_new (MODEL_HEAD ("IFC4"));

  /* The ledger would take the models of all tests for exports of one. */
  g_string_append_printf (text,
                          "#1=IFCPROJECT('%x',$,'Project',$,$,$,$,$,$);\n"
                          "#20=IFCAIRTERMINALTYPE('vent',$,'Vent',$,$,$,$,$,$,.GRILLE.);\n"
                          "#21=IFCAIRTERMINALTYPE('spare',$,'Spare',$,$,$,$,$,$,.DIFFUSER.);\n",
                          g_str_hash (g_test_get_path ()));
  for (guint i = 0; i < n_vents; i++)
    g_string_append_printf (text, "#%u=IFCAIRTERMINAL('v%u',$,'V%u',$,$,$,$,$,$);\n", 100 + i, i,
                            i);
  g_string_append (text, "#30=IFCRELDEFINESBYTYPE('typed',$,$,$,(#100");
  for (guint i = 1; i < n_vents; i++)
    g_string_append_printf (text, ",#%u", 100 + i);
  return g_string_free (g_string_append (text, "),#20);\n" MODEL_TAIL), FALSE);
}

static void
on_told (Front *self, const char *text, gboolean can_undo)
{
  g_free (self->told);
  self->told = g_strdup (text);
  self->can_undo = can_undo;
}

static void
on_asked (Front *self, FitQuestion *question)
{
  g_queue_push_tail (&self->questions, fit_question_ref (question));
}

static void
on_path_needed (Front *self, FitFileSort sort)
{
  self->path_needed = sort;
}

static void
on_revealed (Front *self, const char *key)
{
  g_free (self->revealed);
  self->revealed = g_strdup (key != NULL ? key : "");
}

static gboolean
on_committing (Front *self)
{
  return self->refuses_typing;
}

Front *
open_front (const char *text)
{
  Front *self = g_new0 (Front, 1);
  g_autoptr (GFile) file = NULL;

  self->path = text != NULL ? write_scratch_file ("model.ifc", text) : scratch_path ("model.ifc");
  self->session = fit_session_new ();
  g_signal_connect_swapped (self->session, "told", G_CALLBACK (on_told), self);
  g_signal_connect_swapped (self->session, "asked", G_CALLBACK (on_asked), self);
  g_signal_connect_swapped (self->session, "path-needed", G_CALLBACK (on_path_needed), self);
  g_signal_connect_swapped (self->session, "revealed", G_CALLBACK (on_revealed), self);
  g_signal_connect_swapped (self->session, "committing", G_CALLBACK (on_committing), self);
  file = g_file_new_for_path (self->path);
  fit_session_open (self->session, file, NULL);
  settle (self);
  return self;
}

Front *
open_vents (guint n_vents)
{
  g_autofree char *text = make_vents (n_vents);

  return open_front (text);
}

void
front_free (Front *self)
{
  g_signal_handlers_disconnect_by_data (self->session, self);
  g_queue_clear_full (&self->questions, (GDestroyNotify) fit_question_unref);
  g_object_add_weak_pointer (G_OBJECT (self->session), (gpointer *) &self->session);
  g_object_unref (self->session);
  WAIT_UNTIL (self->session == NULL);
  g_free (self->revealed);
  g_free (self->told);
  g_free (self->path);
  g_free (self);
}

FitDocument *
get_document (Front *self)
{
  return fit_session_get_document (self->session);
}

void
settle (Front *self)
{
  WAIT_UNTIL (fit_session_get_file_job (self->session) == NULL &&
              fit_session_get_task_job (self->session) == NULL);
}

void
answer (Front *self, const char *name, const char *response)
{
  g_autoptr (FitQuestion) question = g_queue_pop_head (&self->questions);

  g_assert_cmpstr (question != NULL ? question->name : NULL, ==, name);
  if (question != NULL)
    fit_question_answer (question, response);
  settle (self);
}

char *
list_selected (Front *self)
{
  const GPtrArray *selection = fit_session_get_selection (self->session);
  GString *names = g_string_new (NULL);

  for (guint i = 0; i < selection->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? " " : "",
                            ((FitTerminal *) selection->pdata[i])->name);
  return g_string_free (names, FALSE);
}

void
select_vents (Front *self)
{
  g_assert_true (
      fit_session_select (self->session, find_terminal (get_document (self), "Vent")->occurrences));
}

char *
read_saved (Front *self, const char *terminal, const char *name)
{
  g_autoptr (FitDocument) saved = fit_document_open (self->path, NULL, NULL, NULL);

  return read_value (saved, terminal, name);
}
