#include "review/fit-findings-bcf.h"

#include "base/fit-progress.h"
#include "check/fit-check.h"
#include "geometry/shapes/fit-room-finder.h"
#include "review/bcf/fit-bcf-subject.h"
#include "review/bcf/fit-markup.h"
#include "review/fit-review.h"

/* Appends a line for each finding, and returns the gravest severity among them. */
static FitSeverity
describe (FitDocument *document, const FitForm *form, const FitLanguage *language, GString *text)
{
  g_autoptr (GPtrArray) findings = NULL;
  FitSeverity gravest = FIT_SEVERITY_HINT;

  fit_language_push (language);
  findings = fit_check_form_for_faults (document, form);
  for (guint i = 0; i < findings->len; i++)
    {
      const FitFinding *finding = findings->pdata[i];

      g_string_append_printf (text, "%s – ", fit_severity_get_label (finding->severity));
      if (finding->field != NULL)
        g_string_append_printf (text, "%s – ", fit_field_get_label (finding->field, NULL));
      g_string_append_printf (text, "%s\n", finding->message);
      gravest = MIN (gravest, finding->severity);
    }
  fit_language_pop ();
  return gravest;
}

typedef struct
{
  const FitTerminal *terminal;
  FitSeverity gravest;
  char *text;
} Complaint;

static void
complaint_clear (gpointer data)
{
  g_free (((Complaint *) data)->text);
}

static void
add_complaint (GArray *complaints, FitDocument *document, FitTerminal *terminal,
               const FitFindingsBcfOptions *options)
{
  const FitLanguage *language =
      options->language != NULL ? options->language : fit_language_get_current ();
  g_autoptr (FitForm) form = fit_form_new (document, terminal);
  g_autoptr (GString) text = g_string_new (NULL);
  Complaint complaint = { terminal, describe (document, form, language, text) };

  if (complaint.gravest > FIT_SEVERITY_WARNING)
    return;
  if (options->second != NULL && options->second != language)
    describe (document, form, options->second, g_string_append_c (text, '\n'));
  complaint.text = g_strdup (g_strchomp (text->str));
  g_array_append_val (complaints, complaint);
}

static void
add_topic (FitBcf *bcf, FitDocument *document, const Complaint *complaint, FitBcfTopicHead head)
{
  g_autoptr (FitBcfSubject) subject = fit_bcf_subject_new (document, complaint->terminal);
  g_autoptr (xmlDoc) markup = NULL;
  FitBcfTopic *topic;

  head.type = complaint->gravest == FIT_SEVERITY_ERROR ? "Error" : "Warning";
  head.description = complaint->text;
  fit_bcf_views_want (head.views, complaint->terminal);
  markup = fit_bcf_subject_open_topic (subject, bcf, &head, &topic);
  /* This is what makes a tool prefer the new report's topic to the last one's. */
  fit_markup_set_time (fit_markup_get_topic (markup), "ModifiedDate", head.time);
  fit_tree_set (fit_markup_get_topic (markup), "ModifiedAuthor", head.author);
  fit_bcf_store_markup (bcf, topic, markup);
}

gboolean
fit_findings_bcf_write (FitDocument *document, const char *path,
                        const FitFindingsBcfOptions *options, guint *n_topics,
                        GCancellable *cancellable, GError **error)
{
  const GPtrArray *terminals = fit_document_get_terminals (document);
  g_autoptr (FitBcf) bcf = fit_bcf_new (options->version);
  g_autoptr (FitBcfViews) views = fit_bcf_views_new (document, cancellable);
  g_autoptr (GArray) complaints = g_array_new (FALSE, FALSE, sizeof (Complaint));
  g_autofree char *author = fit_review_resolve_author (options->author);
  FitBcfTopicHead head = {
    .purpose = "findings", .author = author, .time = g_get_real_time (), .views = views
  };

  g_array_set_clear_func (complaints, complaint_clear);
  fit_room_finder_run_if_linked (document, cancellable);
  fit_progress_begin_stage (cancellable, 0, 0.4);
  for (guint i = 0; i < terminals->len; i++)
    {
      if (!fit_progress_report (cancellable, i, terminals->len, error))
        return FALSE;
      add_complaint (complaints, document, terminals->pdata[i], options);
    }
  head.has_snapshot = complaints->len <= FIT_MAX_TOPICS_WITH_SNAPSHOTS;
  fit_progress_begin_stage (cancellable, 0.4, 0.8);
  for (guint i = 0; i < complaints->len; i++)
    {
      if (!fit_progress_report (cancellable, i, complaints->len, error))
        return FALSE;
      add_topic (bcf, document, &g_array_index (complaints, Complaint, i), head);
    }
  if (n_topics != NULL)
    *n_topics = g_tree_nnodes (bcf->topics);
  fit_progress_begin_stage (cancellable, 0.8, 1);
  return fit_bcf_write (bcf, path, options->replaced, NULL, cancellable, error);
}
