/* An owner's requirements in IDS 1.0, and how a model stands against them. A FitIds never changes,
 * so threads may share one. docs/requirements.md says how each facet is read. */

#pragma once

#include "check/rules/fit-finding.h"
#include "model/form/fit-form.h"

G_BEGIN_DECLS

typedef struct FitIds FitIds;

/* One requirement that one element does not meet. */
typedef struct
{
  guint64 record;
  char *global_id; /* this and the name may be NULL */
  char *name;
  const char *entity;
  char *terminal_key;      /* NULL unless the element is a terminal */
  char *set_name;          /* NULL unless it is about a property */
  char *property;          /* or the attribute; NULL if it is about neither */
  char *field_key;         /* the FitField.key that these names would have, or NULL */
  gboolean has_wrong_type; /* the fault is the data type that the value is stored as */
  const char *rule;        /* "ids-property", "ids-material"… */
  char *message;           /* what was found and what is required */
  guint specification;     /* its index in the IDS */
} FitIdsFailure;

/* How one element stands against all specifications. */
typedef struct
{
  guint n_met;         /* of the required facets */
  GPtrArray *failures; /* FitIdsFailure, which do not name the element */
} FitIdsOutcome;

/* How one specification came out. */
typedef struct
{
  char *name;
  char *identifier; /* these three may be NULL */
  char *description;
  char *instructions;
  gboolean has_passed;
  guint n_applicable;
  guint n_failed;      /* elements, each of which may have several failures */
  char *summary;       /* one sentence: "3 of 12 elements fail." */
  GPtrArray *failures; /* FitIdsFailure */
  /* Likewise, with only a rule and a message: why the verdict may not mean what it seems to */
  GPtrArray *hints;
  gboolean is_idle; /* it passed only because it applies to nothing */
} FitIdsResult;

/* The errors' messages do not name the file. */
FitIds *fit_ids_new_from_bytes (GBytes *bytes, GError **error);
FitIds *fit_ids_load (const char *path, GError **error);
/* The requirements that go with the example building. */
FitIds *fit_ids_new_example (void);
void fit_ids_unref (FitIds *self);

/* Never NULL. */
const char *fit_ids_get_title (const FitIds *self);
/* May be NULL. */
const char *fit_ids_get_description (const FitIds *self);
/* The file as it was read. */
GBytes *fit_ids_get_bytes (const FitIds *self);

typedef void (*FitIdsTerminalFunc) (FitTerminal *terminal, const FitIdsOutcome *outcome,
                                    gpointer user_data);

/* A FitIdsResult for each specification, worded in the current language, for the document as it is
 * edited. NULL if it is cancelled, or if a pattern takes too long to match. */
GPtrArray *fit_ids_validate (FitIds *self, FitDocument *document, GCancellable *cancellable,
                             GError **error);
/* The same, and calls @visit for each terminal in the document's order, while what has been read
 * of it is still at hand. @visit must not edit. */
GPtrArray *fit_ids_validate_and_visit (FitIds *self, FitDocument *document,
                                       FitIdsTerminalFunc visit, gpointer user_data,
                                       GCancellable *cancellable, GError **error);
guint fit_ids_count_failed (const GPtrArray *results);
/* "Requirements met: 3 of 8", and how many of those are idle. */
char *fit_ids_summarise (const GPtrArray *results);
/* "Met" or "Not met" */
const char *fit_ids_result_get_verdict (const FitIdsResult *self);
/* "Hint: …" for each, a line apiece. NULL if it has none. */
char *fit_ids_result_dup_hints (const FitIdsResult *self);
/* For people: its name, or else its entity and record number. */
char *fit_ids_failure_dup_title (const FitIdsFailure *self);

/* Makes the forms of @document, and of its later clones, follow @self, which may be NULL. The
 * document emits "requirements-changed". */
void fit_ids_attach (FitIds *self, FitDocument *document);
/* NULL if it has none. */
FitIds *fit_ids_of_document (FitDocument *document);
/* Appends a FitFinding for each requirement of the document's that the form's terminal fails.
 * Gives how many of the required facets it meets. */
guint fit_ids_check_form (FitDocument *document, const FitForm *form, GPtrArray *findings);
/* The same for a terminal whose @outcome is known. */
guint fit_ids_add_findings (const FitIds *self, const FitIdsOutcome *outcome, const FitForm *form,
                            GPtrArray *findings);

typedef void (*FitIdsFindingFunc) (const FitIdsFailure *failure, FitSeverity severity,
                                   gpointer user_data);

/* The findings that are about no terminal: its hints, other elements, and the lack of any. */
void fit_ids_result_visit_other_findings (const FitIdsResult *self, FitIdsFindingFunc visit,
                                          gpointer user_data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitIds, fit_ids_unref)

G_END_DECLS
