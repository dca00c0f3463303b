/* The other models that the model is linked with, and the search for its terminals' rooms. */

#include "session/fit-session-private.h"

#include "base/fit-file-identity.h"
#include "base/fit-path-text.h"
#include "base/fit-progress.h"
#include "geometry/shapes/fit-room-finder.h"
#include "model/document/fit-destination.h"
#include "model/document/fit-document-links.h"
#include "model/document/fit-link-store.h"

/* Only so many terminals are asked whether they have a place, as each must be parsed. */
#define N_SAMPLES 20

typedef struct
{
  FitDocument *host; /* a clone */
  FitLink *link;
} Reading;

static void read_next (FitSession *self);

static FitLink *
link_new (const char *path)
{
  FitLink link = { g_canonicalize_filename (path, NULL), .is_due = TRUE };

  return g_memdup2 (&link, sizeof link);
}

void
fit_session_free_link (FitLink *link)
{
  g_clear_pointer (&link->model, fit_linked_model_unref);
  g_free (link->failure);
  g_free (link->path);
  g_free (link);
}

static gboolean
read_link (FitLink *link, FitDocument *host, GCancellable *cancellable, GError **error)
{
  link->is_due = FALSE;
  link->stamp = fit_file_stamp_take (link->path);
  link->model = fit_linked_model_open (link->path, host, cancellable, error);
  return link->model != NULL;
}

const GPtrArray *
fit_session_get_links (FitSession *self)
{
  return self->links;
}

static FitLink *
get_link (FitSession *self, guint index)
{
  return self->links->pdata[index];
}

/* Past the last if there is none. */
static guint
find_link (FitSession *self, const char *path)
{
  guint index = 0;

  while (index < self->links->len &&
         !fit_file_identity_is_same (get_link (self, index)->path, path))
    index++;
  return index;
}

gboolean
fit_session_check_is_not_link (FitSession *self, const char *path, GError **error)
{
  for (guint i = 0; i < self->links->len; i++)
    if (!fit_destination_check_is_not_link (path, get_link (self, i)->path, error))
      return FALSE;
  return TRUE;
}

char *
fit_link_describe_trouble (const FitLink *self)
{
  g_autofree char *name = fit_path_text_name (self->path);

  if (self->failure != NULL)
    return g_strdup_printf (_ ("The linked model “%s” cannot be read. %s"), name, self->failure);
  return self->model != NULL ? fit_linked_model_describe_trouble (self->model) : NULL;
}

char *
fit_session_describe_link_troubles (FitSession *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->links->len; i++)
    {
      g_autofree char *trouble = fit_link_describe_trouble (get_link (self, i));

      if (trouble != NULL)
        g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", trouble);
    }
  return text->len > 0 ? g_strdup (text->str) : NULL;
}

/* Whether its terminals stand somewhere, and it has no room at all. */
static gboolean
lacks_rooms (FitDocument *document)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  FitRecords *records = fit_document_get_records (document);

  for (guint i = 0, n_asked = 0; i < terminals->len && n_asked < N_SAMPLES; i++)
    {
      const FitTerminal *terminal = terminals->pdata[i];
      g_autoptr (FitStepRecord) record = NULL;

      if (terminal->role == FIT_ROLE_TYPE)
        continue;
      if (terminal->space != NULL)
        return FALSE;
      n_asked++;
      record = fit_records_get (records, terminal->record);
      if (fit_records_get_id (records, record, "ObjectPlacement") != FIT_STEP_NO_ID)
        return fit_records_find_first (records, "IfcSpace") == FIT_STEP_NO_ID;
    }
  return FALSE;
}

gboolean
fit_session_wants_rooms (FitSession *self)
{
  for (guint i = 0; i < self->links->len; i++)
    if (get_link (self, i)->model == NULL || get_link (self, i)->model->n_rooms > 0)
      return FALSE;
  return !self->declines_links && lacks_rooms (self->document);
}

void
fit_session_decline_links (FitSession *self, const char *unused)
{
  self->declines_links = TRUE;
  fit_session_remember_links (self);
  g_object_notify (G_OBJECT (self), "links");
}

void
fit_session_follow_links (FitSession *self)
{
  g_autoptr (GPtrArray) models = fit_linked_models_new ();
  g_autofree char *troubles = fit_session_describe_link_troubles (self);

  for (guint i = 0; i < self->links->len; i++)
    if (get_link (self, i)->model != NULL)
      g_ptr_array_add (models, fit_linked_model_ref (get_link (self, i)->model));
  fit_document_set_links (self->document, models);
  fit_room_finder_start (self->document, &self->inferring);
  if (troubles != NULL)
    fit_session_renew_notice (self, FIT_NOTICE_LINKS);
  else
    fit_session_set_notice (self, FIT_NOTICE_LINKS, FALSE);
  read_next (self);
  g_object_notify (G_OBJECT (self), "links");
}

void
fit_session_follow_rooms (FitSession *self, const GPtrArray *terminals)
{
  for (guint i = 0; self->preparing == NULL && i < terminals->len; i++)
    if (fit_document_awaits_room (self->document, terminals->pdata[i]))
      {
        fit_room_finder_start (self->document, &self->inferring);
        return;
      }
}

static GStrv
dup_paths (FitSession *self)
{
  GStrv paths = g_new0 (char *, self->links->len + 1);

  for (guint i = 0; i < self->links->len; i++)
    paths[i] = g_strdup (get_link (self, i)->path);
  return paths;
}

GStrv
fit_session_dup_unread_links (FitSession *self)
{
  return self->preparing != NULL || self->linking != NULL ? dup_paths (self) : NULL;
}

void
fit_session_read_links (FitDocument *clone, GStrv paths, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) models = fit_linked_models_new ();

  for (char **path = paths; *path != NULL; path++)
    {
      FitLinkedModel *model = fit_linked_model_open (*path, clone, cancellable, NULL);

      if (model != NULL)
        g_ptr_array_add (models, model);
    }
  fit_document_set_links (clone, models);
  fit_progress_begin_stage (cancellable, 0, 1);
}

void
fit_session_remember_links (FitSession *self)
{
  g_auto (GStrv) paths = dup_paths (self);
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;

  g_free (self->links_noted_for);
  self->links_noted_for = g_strdup (fit_document_get_path (self->document));
  if (self->links_noted_for == NULL ||
      fit_link_store_remember (self->document, (const char *const *) paths, &error))
    return;
  message = g_strdup_printf (_ ("Could not remember the linked models: %s"), error->message);
  fit_session_tell (self, message);
}

void
fit_session_take_links_along (FitSession *self)
{
  if ((self->links->len > 0 || self->links_noted_for != NULL) &&
      g_strcmp0 (self->links_noted_for, fit_document_get_path (self->document)) != 0)
    fit_session_remember_links (self);
}

void
fit_session_recall_links (FitSession *self)
{
  g_auto (GStrv) paths = fit_document_get_path (self->document) != NULL
                             ? fit_link_store_recall (self->document)
                             : NULL;

  if (paths == NULL)
    return;
  self->links_noted_for = g_strdup (fit_document_get_path (self->document));
  for (char **path = paths; *path != NULL; path++)
    g_ptr_array_add (self->links, link_new (*path));
  self->declines_links = *paths == NULL;
}

/* Takes @link. @index may be past the last. */
static void
put_link (FitSession *self, guint index, FitLink *link)
{
  if (index < self->links->len)
    g_ptr_array_remove_index (self->links, index);
  g_ptr_array_insert (self->links, (int) index, link);
}

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  g_clear_pointer (&reading->link, fit_session_free_link);
  fit_session_release_clone (reading->host);
  g_free (reading);
}

static gboolean
read_in_background (gpointer data, GCancellable *cancellable, GError **error)
{
  return read_link (((Reading *) data)->link, ((Reading *) data)->host, cancellable, error);
}

static void
on_read (gpointer session, gpointer data, const GError *error)
{
  FitSession *self = session;
  Reading *reading = data;
  guint index = find_link (self, reading->link->path);

  if (error != NULL)
    reading->link->failure = g_strdup (error->message);
  /* The user may have removed it meanwhile. */
  if (index < self->links->len)
    put_link (self, index, g_steal_pointer (&reading->link));
  fit_session_follow_links (self);
}

static void
on_slow (FitJob *job, GParamSpec *property, FitSession *self)
{
  g_signal_handlers_disconnect_by_func (job, on_slow, self);
  fit_session_tell (self, _ ("Reading rooms and walls…"));
}

/* One at a time, so that no more than one such file is in memory. Not as a task, since nobody is
 * waiting for it. */
static void
read_next (FitSession *self)
{
  static const FitJobSteps steps = { read_in_background, on_read, reading_free };

  for (guint i = 0; self->linking == NULL && i < self->links->len; i++)
    if (get_link (self, i)->is_due)
      {
        Reading reading = { fit_document_clone (self->document),
                            link_new (get_link (self, i)->path) };

        get_link (self, i)->is_due = FALSE;
        fit_job_run (&self->linking, &steps, self, g_memdup2 (&reading, sizeof reading));
        g_signal_connect_object (self->linking, "notify::fraction", G_CALLBACK (on_slow), self, 0);
      }
}

void
fit_session_outdate_links (FitSession *self)
{
  fit_job_cancel (&self->inferring);
  fit_job_cancel (&self->linking);
  for (guint i = 0; i < self->links->len; i++)
    get_link (self, i)->is_due = TRUE;
}

void
fit_session_check_links (FitSession *self)
{
  if (!fit_session_is_open (self) || self->preparing != NULL || self->linking != NULL)
    return;
  for (guint i = 0; i < self->links->len; i++)
    {
      FitFileStamp stamp = fit_file_stamp_take (get_link (self, i)->path);

      get_link (self, i)->is_due |= !fit_file_stamp_equal (&stamp, &get_link (self, i)->stamp);
    }
  read_next (self);
}

static gboolean
read_chosen (FitTask *task, GError **error)
{
  return read_link (task->data, task->document, task->cancellable, error);
}

/* A file that cannot be read any more is being shown where it is now. */
static guint
find_lost_namesake (FitSession *self, const char *name)
{
  guint index = 0;

  for (; index < self->links->len; index++)
    {
      g_autofree char *other = fit_path_text_name (get_link (self, index)->path);

      if (get_link (self, index)->failure != NULL && g_str_equal (name, other))
        break;
    }
  return index;
}

static void
on_chosen (FitSession *self, FitTask *task)
{
  FitLink *link = g_steal_pointer (&task->data);
  guint index = find_link (self, link->path);

  task->message = g_strdup_printf (_ ("Linked “%s”"), link->model->name);
  put_link (self, index < self->links->len ? index : find_lost_namesake (self, link->model->name),
            link);
  fit_session_remember_links (self);
  fit_session_follow_links (self);
}

void
fit_session_link_model (FitSession *self, const char *path)
{
  g_autofree char *name = fit_path_text_name (path);
  g_autofree char *heading = g_strdup_printf (_ ("Could Not Link “%s”"), name);

  if (fit_file_identity_is_same (path, fit_document_get_path (self->document)))
    fit_session_show_error (self, heading,
                            _ ("That is this model itself. Choose another model of the building."));
  else
    fit_session_run_task (self,
                          (FitTask){ _ ("Reading rooms and walls…"), read_chosen, on_chosen,
                                     .failure = g_steal_pointer (&heading), .data = link_new (path),
                                     .free_data = (GDestroyNotify) fit_session_free_link });
}

void
fit_session_unlink_model (FitSession *self, const char *path)
{
  guint index = find_link (self, path);

  if (index == self->links->len)
    return;
  g_ptr_array_remove_index (self->links, index);
  fit_session_remember_links (self);
  fit_session_follow_links (self);
}
