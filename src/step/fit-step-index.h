/* One pass over a file that finds each record's id, keyword and place, without parsing it. */

#pragma once

#include "base/fit-file-loader.h"
#include "step/fit-step-search.h"
#include "step/fit-step-syntax.h"

G_BEGIN_DECLS

typedef struct
{
  guint64 id;
  guint64 offset : 48;
  guint64 keyword : 16;
} FitStepEntry;

typedef struct
{
  FitStepEntry *entries; /* by id; of records with one id, in the file's order */
  gsize n_entries;
  gsize capacity;
  GPtrArray *keywords; /* in upper case; "" stands for a complex or nameless record */
  GHashTable *keyword_numbers;
  guint n_found_keywords; /* the first so many are in the file; the rest are there for edits */
  gsize schema_offset;    /* of the FILE_SCHEMA statement; 0 if there is none */
  gsize name_offset;      /* of FILE_NAME, likewise */
  gsize data_end;         /* of the ENDSEC that closes the last data section */
  GPtrArray *samples;     /* see fit_encoding_guess() */
} FitStepIndex;

/* A huge page, so that no two threads wait for the same one. */
#define FIT_STEP_CHUNK_SIZE ((gsize) 2 * 1024 * 1024)

typedef enum
{
  FIT_STEP_BEST_INSTRUCTIONS,
  FIT_STEP_BASELINE_INSTRUCTIONS, /* those that every processor of this family has */
  FIT_STEP_PORTABLE_INSTRUCTIONS,
} FitStepInstructions;

/* How the scan is sped up. No plan changes the result. */
typedef struct
{
  gsize chunk_size;
  guint n_threads; /* with the caller's */
  FitStepInstructions instructions;
  FitFileLoader *loader; /* of the text, if that is yet to be read; or NULL */
} FitStepScanPlan;

/* The fastest for this computer. */
FitStepScanPlan fit_step_scan_plan (FitFileLoader *loader);

/* The index points into @text, which must outlive it. Without a @plan, the plain scanner does it
 * all. Whatever the result, it is void if the plan's loader has failed. */
FitStepIndex *fit_step_index_new (const char *text, gsize length, const FitStepScanPlan *plan,
                                  GCancellable *cancellable, GError **error);
void fit_step_index_free (FitStepIndex *self);

/* The last record with @id, or NULL. */
const FitStepEntry *fit_step_index_find (const FitStepIndex *self, guint64 id);
guint64 fit_step_index_get_first_free_id (const FitStepIndex *self);
/* Whether a later record has the same id, and so hides this one. */
gboolean fit_step_index_is_hidden (const FitStepIndex *self, const FitStepEntry *entry);
/* The entries, by id and with the hidden ones, whose keyword's byte in @passes is not 0. */
GPtrArray *fit_step_index_select (const FitStepIndex *self, const guint8 *passes);
/* The number of an upper-case keyword, which is added if the file does not use it. */
guint fit_step_index_intern_keyword (FitStepIndex *self, const char *keyword);
const char *fit_step_index_get_keyword (const FitStepIndex *self, guint keyword);

/* Whether @text starts as an exchange file does. A start cut off in a comment may be one. */
gboolean fit_step_index_recognise (const char *text, gsize length);
/* Whether it is one whatever follows, and can be scanned while it is still being read. */
gboolean fit_step_index_recognise_for_certain (const char *text, gsize length);
/* Whether nothing that may follow could make it an exchange file. */
gboolean fit_step_index_rule_out (const char *text, gsize length);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStepIndex, fit_step_index_free)

G_END_DECLS
