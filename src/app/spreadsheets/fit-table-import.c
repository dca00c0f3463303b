#include "app/spreadsheets/fit-table-import.h"

#include "app/spreadsheets/fit-import-dialog.h"
#include "app/spreadsheets/fit-mapping-dialog.h"
#include "base/fit-path-text.h"
#include "tables/mapping/fit-mapping-store.h"

typedef struct
{
  FitTableImport *table;
  FitImport *import; /* NULL where the columns have to be chosen first */
  GError *unremembered;
} Step;

static void
table_import_clear (gpointer data)
{
  FitTableImport *self = data;

  g_clear_pointer (&self->mapping, fit_mapping_free);
  g_clear_pointer (&self->mapper, fit_mapper_free);
  g_clear_pointer (&self->file, fit_table_file_free);
  g_free (self->name);
  g_free (self->path);
}

FitTableImport *
fit_table_import_ref (FitTableImport *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
fit_table_import_unref (FitTableImport *self)
{
  g_atomic_rc_box_release_full (self, table_import_clear);
}

static void
step_free (gpointer data)
{
  Step *step = data;

  g_clear_error (&step->unremembered);
  g_clear_pointer (&step->import, fit_import_free);
  fit_table_import_unref (step->table);
  g_free (step);
}

static gboolean
read_file (FitTask *task, FitTableReach reach, GError **error)
{
  FitTableImport *table = ((Step *) task->data)->table;

  g_clear_pointer (&table->file, fit_table_file_free);
  table->file = fit_table_file_read (table->path, reach, task->cancellable, error);
  return table->file != NULL;
}

static gboolean
find_mapping (FitTask *task, GError **error)
{
  FitTableImport *table = ((Step *) task->data)->table;

  if (table->file->sort != FIT_TABLE_FOREIGN && !read_file (task, FIT_READ_ALL, error))
    return FALSE;
  table->mapper = fit_mapper_new (task->document, task->cancellable, error);
  if (table->mapper != NULL)
    table->mapping =
        fit_mapping_store_choose (table->mapper, table->file->sheets, &table->is_remembered, error);
  return table->mapping != NULL;
}

static gboolean
import (FitTask *task, GError **error)
{
  Step *step = task->data;

  step->import =
      fit_table_file_import_mapped (step->table->file, step->table->mapping, task->document,
                                    task->units, task->cancellable, error);
  return step->import != NULL;
}

static gboolean
read_and_import (FitTask *task, GError **error)
{
  Step *step = task->data;

  if (!read_file (task, FIT_READ_FOREIGN, error))
    return FALSE;
  if (step->table->file->sort != FIT_TABLE_FOREIGN)
    {
      if (!import (task, error))
        return FALSE;
      if (!step->import->is_made_by_hand || step->import->has_fields)
        return TRUE;
      g_clear_pointer (&step->import, fit_import_free);
    }
  return find_mapping (task, error) && (!step->table->is_remembered || import (task, error));
}

static gboolean
remember_and_import (FitTask *task, GError **error)
{
  Step *step = task->data;

  fit_mapping_store_remember (step->table->mapping, &step->unremembered);
  return import (task, error);
}

static void
on_done (FitSession *session, FitTask *task)
{
  Step *step = task->data;

  if (step->unremembered != NULL)
    task->message = g_strdup_printf (_ ("The columns could not be remembered. %s"),
                                     step->unremembered->message);
  if (step->import == NULL)
    fit_mapping_dialog_present (session, step->table);
  else if (step->import->entries->len > 0 || step->table->mapping != NULL)
    fit_import_dialog_present (session, step->table, g_steal_pointer (&step->import));
  else
    task->message = g_strdup_printf (_ ("“%s” has no changes to import"), step->table->name);
}

static void
run (FitTableImport *self, FitSession *session, gboolean (*work) (FitTask *, GError **))
{
  Step *step = g_new0 (Step, 1);

  step->table = fit_table_import_ref (self);
  fit_session_run_task (
      session, (FitTask){ _ ("Reading the table…"), work, on_done,
                          .failure = g_strdup_printf (_ ("Could Not Import “%s”"), self->name),
                          .data = step, .free_data = step_free });
}

void
fit_table_import_start (FitSession *session, const char *path)
{
  g_autoptr (FitTableImport) self = g_atomic_rc_box_new0 (FitTableImport);

  self->path = g_strdup (path);
  self->name = fit_path_text_name (path);
  run (self, session, read_and_import);
}

void
fit_table_import_choose_columns (FitTableImport *self, FitSession *session)
{
  if (self->mapping != NULL)
    fit_mapping_dialog_present (session, self);
  else
    run (self, session, find_mapping);
}

void
fit_table_import_preview (FitTableImport *self, FitSession *session)
{
  self->is_remembered = FALSE;
  run (self, session, remember_and_import);
}
