/* Words a report in the current language. For two languages it is drafted twice, so which blocks
 * and cells there are must never depend on the language. */

#pragma once

#include "model/changes/fit-diff.h"
#include "report/fit-report-survey.h"
#include "report/fit-report.h"

G_BEGIN_DECLS

#define FIT_ANCHOR_OF_PART(part) (1 + (part))
#define FIT_ANCHOR_OF_SHEET(index) (1 + FIT_N_PARTS + (index))

typedef struct
{
  FitDocument *document;
  const FitReportOptions *options;
  GCancellable *cancellable; /* a chapter may stop short once this is cancelled */
  const char *date;
  const char *checksum; /* may be NULL */
  const FitChangeSet *changes;
  const FitDiff *diff; /* NULL without a baseline */
  const FitSurvey *survey;
  FitShapeReader *reader;
  GPtrArray *storeys;        /* FitStorey */
  GPtrArray *plans;          /* FitPlan, one for each of them */
  GHashTable *sizes;         /* a sheet's specimen → FitShapeSize, if it has a shape */
  const FitLanguage *second; /* may be NULL */
  gboolean is_twin;          /* this is the second drafting, which needs no pictures */
  FitReportContent *content;
} FitReportDraft;

void fit_report_draft_add_summary (FitReportDraft *self);
/* These follow their chapter's heading. */
void fit_report_draft_add_register (FitReportDraft *self);
void fit_report_draft_add_overview (FitReportDraft *self);
void fit_report_draft_add_sheets (FitReportDraft *self);
void fit_report_draft_add_plans (FitReportDraft *self);
void fit_report_draft_add_changes (FitReportDraft *self);
void fit_report_draft_add_findings (FitReportDraft *self);
void fit_report_draft_add_verdicts (FitReportDraft *self);
void fit_report_draft_add_signatures (FitReportDraft *self);

/* Groups of rows for the last table: the sheet's classifications and documents. */
void fit_report_draft_add_references (FitReportDraft *self, const FitSurveySheet *sheet);

/* fit-report-pictures.c */

/* Fills in @plans, and drops the storeys that have nothing to show. */
void fit_report_draft_read_plans (FitReportDraft *self);
/* With @lead and its size beside it. */
void fit_report_draft_add_shape (FitReportDraft *self, const FitSurveySheet *sheet,
                                 const char *lead);
/* Of the tables that the terminal has itself. */
void fit_report_draft_add_curves (FitReportDraft *self, const FitForm *form);

/* What the chapters share. */

gboolean fit_report_draft_has_part (const FitReportDraft *self, FitReportPart part);
const char *fit_report_chapter_get_title (FitReportPart part);
guint fit_report_draft_count_changes (const FitReportDraft *self);
/* Whether there is a review with anything in it. */
gboolean fit_report_draft_has_review (const FitReportDraft *self);
/* A table, under a heading unless @topic is NULL. */
void fit_report_draft_begin_list (FitReportDraft *self, const char *topic,
                                  const FitReportColumn *columns);
/* The first row of a table's rows about @terminal. */
void fit_report_draft_add_terminal_group (FitReportDraft *self, const FitTerminal *terminal);
/* A row of a table of facts, unless @text is NULL or empty. */
void fit_report_draft_add_fact (FitReportDraft *self, const char *label, const char *text);
void fit_report_draft_begin_facts (FitReportDraft *self, FitTableStyle style);
/* Whether @value, which may be NULL, is only a filler in the property with these names. */
gboolean fit_report_chapter_is_filler (const FitValue *value, const char *set_name, GStrv path);
/* A cell, with "Not set" for what is empty. */
void fit_report_draft_add_value (FitReportDraft *self, const char *text);
void fit_report_draft_add_review_state (FitReportDraft *self, FitTerminal *terminal);
/* A cell with the errors and warnings among @counts, or with @none. */
void fit_report_draft_add_fault_counts (FitReportDraft *self, const guint *counts,
                                        const char *none);

char *fit_report_chapter_dup_sheet_title (const FitSurveySheet *self);
/* "Toilets", or that the kind is not set. */
char *fit_report_chapter_dup_sheet_kind (const FitSurveySheet *self, gboolean is_plural);

G_END_DECLS
