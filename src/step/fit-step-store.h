/* A file's records as they are now: the file itself, under an overlay of the records that were
 * replaced, added and deleted. Every change is logged, so that it can be taken back. */

#pragma once

#include "step/fit-step-file.h"
#include "step/fit-step-record.h"

G_BEGIN_DECLS

#define FIT_STEP_NO_KEYWORD G_MAXUINT

typedef struct FitStepStore FitStepStore;
/* The changes of one transaction. */
typedef struct FitStepPatch FitStepPatch;

typedef gboolean (*FitStepKeywordFilter) (guint keyword, gpointer user_data);

typedef struct
{
  guint64 id;
  GRefString *text; /* empty for a deleted record */
} FitStepOverride;

FitStepStore *fit_step_store_new (FitStepFile *file);
/* Makes a new store of the same file read as @other does now. */
void fit_step_store_adopt_overlay (FitStepStore *self, const FitStepStore *other);
/* Takes the records of such a @copy, which the FitStepPatch @patches have led from those that @self
 * still has, and logs them. The copy and the patches are then good only for freeing. */
void fit_step_store_take_over (FitStepStore *self, FitStepStore *copy, const GPtrArray *patches);
void fit_step_store_free (FitStepStore *self);
FitStepFile *fit_step_store_get_file (const FitStepStore *self);

/* NULL if there is no such record, or if it is damaged, which is then noted. */
FitStepRecord *fit_step_store_get (FitStepStore *self, guint64 id);
/* Without parsing. FIT_STEP_NO_KEYWORD if there is no such record. */
guint fit_step_store_get_keyword (FitStepStore *self, guint64 id);
/* The guint64 ids, ascending, of the records whose keyword passes. */
GArray *fit_step_store_select (const FitStepStore *self, FitStepKeywordFilter filter,
                               gpointer user_data);
/* NULL if @value is no string, even within a typed value. */
char *fit_step_store_decode (const FitStepStore *self, const FitStepValue *value);

/* How many records fit_step_store_get() has found damaged, and the first of them in the file. */
guint fit_step_store_get_damage (const FitStepStore *self, guint64 *id, gulong *line,
                                 GError **cause);
/* Whether the file has several records with @id. Readers differ on which counts. */
gboolean fit_step_store_is_ambiguous (const FitStepStore *self, guint64 id);

/* @body is "KEYWORD(…)". The id is above all others, and is not one that anything refers to. */
guint64 fit_step_store_add (FitStepStore *self, const char *body);
/* @text is the whole record, from its '#' to its semicolon; or "" to delete it. */
void fit_step_store_replace (FitStepStore *self, guint64 id, const char *text);
/* Records added from now on have at least this id. */
guint64 fit_step_store_get_next_id (const FitStepStore *self);

/* It only grows, with undoing too, and so tells whether what was read is still true. */
guint64 fit_step_store_count_changes (const FitStepStore *self);

guint fit_step_store_mark (const FitStepStore *self);
void fit_step_store_rollback (FitStepStore *self, guint mark);
/* Everything since the last call, or NULL if nothing has changed. */
FitStepPatch *fit_step_store_take_patch (FitStepStore *self);
void fit_step_store_undo (FitStepStore *self, const FitStepPatch *patch);
void fit_step_store_redo (FitStepStore *self, const FitStepPatch *patch);
void fit_step_patch_free (FitStepPatch *patch);

gboolean fit_step_store_is_overridden (const FitStepStore *self, guint64 id);
/* How many of the overlay's records have @keyword. */
guint fit_step_store_count_overridden (const FitStepStore *self, guint keyword);
/* The guint64 ids of the overlay's records that refer to @id, in no order, or NULL. */
const GArray *fit_step_store_get_overlay_referrers (FitStepStore *self, guint64 id);
/* The overlay as FitStepOverride by id, which another thread may use. */
GArray *fit_step_store_snapshot (const FitStepStore *self);

/* Sorts guint64 ids, and drops repeats. */
void fit_step_store_sort_ids (GArray *ids);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStepStore, fit_step_store_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStepPatch, fit_step_patch_free)

G_END_DECLS
