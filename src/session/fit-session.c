#include "session/fit-session-private.h"

#include "base/fit-path-text.h"
#include "base/fit-path.h"
#include "base/fit-signal.h"
#include "check/ids/fit-ids.h"
#include "session/fit-settings.h"
#include "session/fit-trace.h"

G_DEFINE_FINAL_TYPE (FitSession, fit_session, G_TYPE_OBJECT)

enum
{
  PROP_STATE = 1,
  PROP_REFUSAL,
  PROP_DOCUMENT,
  PROP_SELECTION,
  PROP_VIEW,
  PROP_NOTICES,
  PROP_FILE_JOB,
  PROP_TASK_JOB,
  PROP_COMPARISON,
  PROP_ONLY_CHANGED,
  PROP_LINKS,
  N_PROPS,
};

static void
fit_session_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  FitSession *self = FIT_SESSION (object);

  switch (id)
    {
    case PROP_STATE:
    case PROP_NOTICES:
      g_value_set_uint (value, id == PROP_STATE ? self->state : self->notices & ~self->dismissed);
      break;
    case PROP_REFUSAL:
    case PROP_VIEW:
      g_value_set_string (value, id == PROP_VIEW ? self->view : self->refusal);
      break;
    case PROP_FILE_JOB:
    case PROP_TASK_JOB:
      g_value_set_object (value, id == PROP_FILE_JOB ? self->file_job : self->task_job);
      break;
    case PROP_DOCUMENT:
      g_value_set_object (value, self->document);
      break;
    case PROP_COMPARISON:
      g_value_set_object (value, fit_session_get_comparison (self));
      break;
    case PROP_SELECTION:
      g_value_set_boxed (value, self->document != NULL ? fit_session_get_selection (self) : NULL);
      break;
    case PROP_LINKS:
      g_value_set_boxed (value, self->links);
      break;
    default:
      g_value_set_boolean (value, self->is_only_changed);
    }
}

/* Views may hold the model a little longer, but nothing of it reaches the session again. */
static void
stop_following (FitSession *self)
{
  fit_job_cancel (&self->preparing);
  fit_session_outdate_links (self);
  g_clear_pointer (&self->watch, fit_file_watch_free);
  if (self->document == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_signal_handlers_disconnect_by_data (self->terminal_list, self);
}

static void
drop_document (FitSession *self)
{
  stop_following (self);
  g_clear_pointer (&self->route, g_ptr_array_unref);
  g_clear_pointer (&self->damage, g_free);
  g_clear_object (&self->recovered_review);
  g_clear_object (&self->review_journal);
  g_clear_object (&self->journal);
  g_clear_object (&self->thumbnails);
  g_clear_object (&self->terminal_list);
  g_clear_object (&self->findings);
  g_clear_object (&self->checker);
  g_clear_object (&self->search);
  g_clear_object (&self->document);
}

static void
fit_session_dispose (GObject *object)
{
  FitSession *self = FIT_SESSION (object);

  self->state = FIT_SESSION_CLOSED;
  fit_session_cancel_tasks (self);
  fit_job_cancel (&self->file_job);
  fit_job_cancel (&self->recalling);
  g_clear_handle_id (&self->review_source, g_source_remove);
  G_OBJECT_CLASS (fit_session_parent_class)->dispose (object);
}

static void
fit_session_finalize (GObject *object)
{
  FitSession *self = FIT_SESSION (object);

  g_clear_object (&self->chosen);
  g_clear_object (&self->opened);
  drop_document (self);
  g_ptr_array_unref (self->links);
  g_free (self->links_noted_for);
  g_ptr_array_unref (self->authors);
  g_object_unref (self->draft);
  g_object_unref (self->review);
  g_clear_pointer (&self->confirmed, fit_pairing_unref);
  fit_change_set_free (self->waiting);
  g_free (self->chosen_name);
  g_free (self->job_path);
  g_free (self->journal_failure);
  g_free (self->refusal);
  g_free (self->refused_path);
  g_free (self->encoding);
  G_OBJECT_CLASS (fit_session_parent_class)->finalize (object);
}

static void
add_signal (const char *name, GType first, GType second)
{
  g_signal_new (name, FIT_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                (first != G_TYPE_NONE) + (second != G_TYPE_NONE), first, second);
}

static void
fit_session_class_init (FitSessionClass *klass)
{
  const GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  static GParamSpec *properties[N_PROPS];
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = fit_session_get_property;
  object_class->dispose = fit_session_dispose;
  object_class->finalize = fit_session_finalize;
  properties[PROP_STATE] = g_param_spec_uint ("state", NULL, NULL, 0, G_MAXUINT, 0, flags);
  properties[PROP_REFUSAL] = g_param_spec_string ("refusal", NULL, NULL, NULL, flags);
  properties[PROP_DOCUMENT] =
      g_param_spec_object ("document", NULL, NULL, FIT_TYPE_DOCUMENT, flags);
  properties[PROP_SELECTION] =
      g_param_spec_boxed ("selection", NULL, NULL, G_TYPE_PTR_ARRAY, flags);
  properties[PROP_VIEW] = g_param_spec_string ("view", NULL, NULL, "form", flags);
  properties[PROP_NOTICES] = g_param_spec_uint ("notices", NULL, NULL, 0, G_MAXUINT, 0, flags);
  properties[PROP_FILE_JOB] = g_param_spec_object ("file-job", NULL, NULL, FIT_TYPE_JOB, flags);
  properties[PROP_TASK_JOB] = g_param_spec_object ("task-job", NULL, NULL, FIT_TYPE_JOB, flags);
  properties[PROP_COMPARISON] =
      g_param_spec_object ("comparison", NULL, NULL, FIT_TYPE_COMPARISON, flags);
  properties[PROP_ONLY_CHANGED] = g_param_spec_boolean ("only-changed", NULL, NULL, FALSE, flags);
  properties[PROP_LINKS] = g_param_spec_boxed ("links", NULL, NULL, G_TYPE_PTR_ARRAY, flags);
  g_object_class_install_properties (object_class, N_PROPS, properties);

  g_signal_new ("committing", FIT_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0,
                g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 0);
  add_signal ("told", G_TYPE_STRING, G_TYPE_BOOLEAN);
  add_signal ("asked", G_TYPE_POINTER, G_TYPE_NONE);
  add_signal ("path-needed", G_TYPE_UINT, G_TYPE_UINT);
  add_signal ("revealed", G_TYPE_STRING, G_TYPE_NONE);
  add_signal ("view-wanted", G_TYPE_NONE, G_TYPE_NONE);
  add_signal ("review-changed", G_TYPE_NONE, G_TYPE_NONE);
}

static void
follow_grouping (FitSession *self)
{
  static const char *const names[] = {
    [FIT_BY_KIND] = "kind",
    [FIT_BY_LOCATION] = "location",
    [FIT_BY_SYSTEM] = "system",
  };
  g_autofree char *grouping = g_settings_get_string (fit_settings_get (), "grouping");

  for (gsize i = 0; self->terminal_list != NULL && i < G_N_ELEMENTS (names); i++)
    if (g_str_equal (grouping, names[i]))
      fit_terminal_list_set_arrangement (self->terminal_list, i);
}

static void
fit_session_init (FitSession *self)
{
  g_autoptr (FitReview) review = fit_review_new ();

  self->view = g_intern_static_string ("form");
  self->waiting = fit_change_set_new ();
  self->links = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_session_free_link);
  self->draft = fit_comment_draft_new ();
  self->authors = g_ptr_array_new_with_free_func (g_free);
  fit_session_set_review (self, review);
  fit_signal_follow (self, fit_settings_get (), "changed::grouping", G_CALLBACK (follow_grouping));
}

FitSession *
fit_session_new (void)
{
  return g_object_new (FIT_TYPE_SESSION, NULL);
}

/* Before the views hear of it: they must never show a terminal that is gone. */
static void
on_document_changed (FitSession *self, GPtrArray *terminals, gboolean restructured)
{
  self->revision++;
  /* Whatever the edit was, the offer has been taken or passed over. */
  fit_session_set_notice (self, FIT_NOTICE_EARLIER_CHANGES, FALSE);
  fit_trace_mark ("edited");
  if (restructured)
    fit_session_drop_gone (self);
  fit_session_follow_rooms (self,
                            restructured ? fit_document_get_terminals (self->document) : terminals);
}

/* Under another name, the model takes its requirements, links and what waits along. */
static void
on_document_saved (FitSession *self)
{
  if (fit_ids_of_document (self->document) != NULL)
    fit_session_remember_requirements (self);
  fit_session_take_links_along (self);
  if (fit_change_set_get_size (self->waiting) > 0)
    fit_journal_keep_waiting (self->journal, self->waiting);
}

/* Our own save changes the file too, so it is looked at afterwards. */
static gboolean
compare_with_disk (gpointer session)
{
  FitSession *self = session;

  if (self->state != FIT_SESSION_IDLE)
    return G_SOURCE_CONTINUE;
  fit_session_set_notice (self, FIT_NOTICE_CHANGED_ON_DISK,
                          fit_document_has_changed_on_disk (self->document));
  return G_SOURCE_REMOVE;
}

void
fit_session_watch_file (FitSession *self)
{
  const char *path = fit_document_get_path (self->document);

  g_clear_pointer (&self->watch, fit_file_watch_free);
  if (path != NULL)
    self->watch = fit_file_watch_new (path, compare_with_disk, self);
}

void
fit_session_check_disk (FitSession *self)
{
  if (self->watch != NULL)
    fit_file_watch_queue_check (self->watch);
  fit_session_check_links (self);
}

static gboolean
warm_up (gpointer clone, GCancellable *cancellable, GError **error)
{
  fit_document_warm_up (clone);
  g_object_unref (clone);
  return TRUE;
}

/* So that the first edit need not. */
static gboolean
start_warming_up (gpointer session, gint64 deadline)
{
  fit_job_run (NULL, &(FitJobSteps){ warm_up }, NULL,
               fit_document_clone (FIT_SESSION (session)->document));
  return FALSE;
}

static void
follow_links (gpointer session)
{
  fit_session_follow_links (session);
}

void
fit_session_set_document (FitSession *self, FitDocument *document, gboolean is_read_alike)
{
  g_autoptr (FitTerminalList) former = NULL;

  g_set_object (&former, self->terminal_list);
  fit_session_cancel_tasks (self);
  drop_document (self);
  g_clear_pointer (&self->refusal, g_free);
  self->revision++;
  self->document = g_object_ref (document);
  self->search = fit_search_new (document);
  self->checker = fit_checker_new (document);
  self->findings = fit_finding_list_new (self->checker);
  self->thumbnails = fit_thumbnails_new (document);
  self->terminal_list = fit_terminal_list_new (document, self->search);
  fit_terminal_list_go_on_from (self->terminal_list, former);
  follow_grouping (self);
  fit_session_renew_comparisons (self, is_read_alike);
  fit_signal_follow (self, self->terminal_list, "refreshed", G_CALLBACK (fit_session_forget_route));
  fit_signal_follow (self, document, "changed", G_CALLBACK (on_document_changed));
  fit_session_start_journals (self);
  fit_signal_follow (self, document, "saved", G_CALLBACK (on_document_saved));
  fit_session_watch_file (self);

  if (former == NULL)
    fit_session_recall_links (self);
  fit_session_choose_view (self, former != NULL);
  self->notices = self->dismissed = 0;
  g_object_notify (G_OBJECT (self), "document");
  g_object_notify (G_OBJECT (self), "view");
  fit_session_renew_notice (self, FIT_NOTICE_ENCODING);
  fit_session_set_notice (self, FIT_NOTICE_EARLIER_CHANGES,
                          fit_document_lacks_earlier_changes (document));
  fit_session_check_damage (self);
  /* After the first frame, so that opening takes no longer. */
  fit_job_run_in_slices (&self->preparing, G_PRIORITY_DEFAULT_IDLE, start_warming_up, follow_links,
                         self);
}

void
fit_session_close (FitSession *self)
{
  fit_session_cancel (self);
  fit_session_cancel_tasks (self);
  fit_job_cancel (&self->recalling);
  stop_following (self);
  if (self->document != NULL)
    {
      fit_journal_discard (self->journal);
      fit_journal_discard (self->review_journal);
    }
  self->state = FIT_SESSION_CLOSED;
  g_object_notify (G_OBJECT (self), "state");
}

void
fit_session_follow_settings (FitSession *self)
{
  if (self->document == NULL)
    return;
  fit_terminal_list_rebuild (self->terminal_list);
  fit_checker_follow_settings (self->checker);
}

FitSessionState
fit_session_get_state (FitSession *self)
{
  return self->state;
}

gboolean
fit_session_is_open (FitSession *self)
{
  return self->document != NULL && self->state != FIT_SESSION_CLOSED;
}

FitDocument *
fit_session_get_document (FitSession *self)
{
  return self->document;
}

FitTerminalList *
fit_session_get_terminal_list (FitSession *self)
{
  return self->terminal_list;
}

FitSearch *
fit_session_get_search (FitSession *self)
{
  return self->search;
}

FitChecker *
fit_session_get_checker (FitSession *self)
{
  return self->checker;
}

FitFindingList *
fit_session_get_findings (FitSession *self)
{
  return self->findings;
}

FitThumbnails *
fit_session_get_thumbnails (FitSession *self)
{
  return self->thumbnails;
}

char *
fit_session_dup_model_name (FitSession *self)
{
  const char *path = fit_document_get_path (self->document);

  return path != NULL ? fit_path_text_name (path) : g_strdup (_ ("Example Building"));
}

char *
fit_session_dup_model_stem (FitSession *self)
{
  g_autofree char *name = fit_session_dup_model_name (self);

  return fit_path_dup_stem (name);
}

FitReportChoices *
fit_session_get_report_choices (FitSession *self)
{
  FitReportOptions *options = &self->report_choices.options;

  if (self->report_languages[0] != fit_language_get_current () ||
      self->report_languages[1] != fit_language_get_second ())
    {
      options->language = self->report_languages[0] = fit_language_get_current ();
      options->second_language = self->report_languages[1] = fit_language_get_second ();
    }
  fit_settings_recall_report (options);
  return &self->report_choices;
}
