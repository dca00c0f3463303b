/* A file's records seen as IFC: entities, and attributes by name.
 *
 * Functions that take a record also take NULL, which has no attributes. A write that cannot be made
 * leaves its cause in @error, for the edit to find when it ends. */

#pragma once

#include "schema/fit-entity.h"
#include "step/fit-step-links.h"

G_BEGIN_DECLS

typedef struct FitFileLinks FitFileLinks;
typedef struct FitPendingRemovals FitPendingRemovals;

/* See fit_properties_recall(). */
typedef struct
{
  guint n_properties;
  guint64 n_changes;
} FitRecalled;

typedef struct
{
  FitStepStore *store;
  FitVersion version;
  GPtrArray *entities; /* by keyword; NULL for one that the version lacks */
  FitFileLinks *links;
  FitPendingRemovals *pending_removals; /* NULL while there are none */
  GArray *association_keywords;         /* see fit-sharing.c */
  GPtrArray *project_units;             /* see fit-file-units.c */
  GHashTable *resources;                /* see fit-resources.c */
  GData *caches;                        /* see fit_records_obtain_cache() */
  FitRecalled recalled;
  guint64 first_unsaved_id;
  gboolean has_hit_limit;
  GError *error;
} FitRecords;

FitRecords *fit_records_new (FitStepFile *file, FitVersion version);
void fit_records_free (FitRecords *self);
/* Shares the links of the file, so that whichever clone needs them first finds them for both. */
FitRecords *fit_records_clone (FitRecords *self, gboolean with_edits);

/* A table for another module to remember things in, which is empty in a new clone.  The keys are
 * ids, or with @has_text_keys strings that it takes. */
GHashTable *fit_records_obtain_cache (FitRecords *self, const char *name, gboolean has_text_keys,
                                      GDestroyNotify free_value);

FitStepRecord *fit_records_get (FitRecords *self, guint64 id);
/* NULL, without parsing it, unless the record is an @entity. */
FitStepRecord *fit_records_get_as (FitRecords *self, guint64 id, const char *entity);
const FitEntity *fit_records_get_entity (FitRecords *self, guint64 id);
gboolean fit_records_is_a (FitRecords *self, guint64 id, const char *entity);
const FitEntity *fit_records_get_entity_of_keyword (FitRecords *self, guint keyword);
/* The lowest id of an @entity, or FIT_STEP_NO_ID. Only for those that no edit adds or removes. */
guint64 fit_records_find_first (FitRecords *self, const char *entity);
/* The ids of all records that are one of the NULL-terminated @entities. */
GArray *fit_records_select (FitRecords *self, const char *const *entities);

const FitStepValue *fit_records_get_attribute (FitRecords *self, const FitStepRecord *record,
                                               const char *name);
char *fit_records_dup_text (FitRecords *self, const FitStepRecord *record, const char *name);
char *fit_records_dup_enumeration (FitRecords *self, const FitStepRecord *record, const char *name);
guint64 fit_records_get_id (FitRecords *self, const FitStepRecord *record, const char *name);
GArray *fit_records_list_ids (FitRecords *self, const FitStepRecord *record, const char *name);
gboolean fit_records_get_number (FitRecords *self, const FitStepRecord *record, const char *name,
                                 double *number);

/* The relationships of type, containment and aggregation that mention @id. */
GArray *fit_records_find_structure_referrers (FitRecords *self, guint64 id);
/* Likewise those of materials, classifications, groups and openings, and the property sets of
 * materials and profiles. */
GArray *fit_records_find_association_referrers (FitRecords *self, guint64 id);
/* Likewise only those of classifications and documents, which every form asks for. */
GArray *fit_records_find_external_referrers (FitRecords *self, guint64 id);
/* Likewise those of groups, and those that connect a port to its element. */
GArray *fit_records_find_system_referrers (FitRecords *self, guint64 id);
/* The records that mention @id, among all that can hold a property or a set. */
GArray *fit_records_find_property_referrers (FitRecords *self, guint64 id);
/* Likewise, but in the file as it was read. */
GArray *fit_records_find_original_property_referrers (FitRecords *self, guint64 id);
gboolean fit_records_may_refer_to_properties (FitRecords *self, guint64 id);

/* "Texts" are attribute names, each followed by what to write there. This takes @text. */
void fit_record_texts_take (GPtrArray *texts, const char *name, char *text);
GPtrArray *fit_record_texts_new (void);
char *fit_records_format_reference (guint64 id);
/* "$" for NULL. */
char *fit_records_format_string (const char *text);

/* Attributes that are not given are unset; those that the version lacks are left out. */
guint64 fit_records_add (FitRecords *self, const char *entity, const GPtrArray *texts);
/* "KEYWORD(…)" for such a record. */
char *fit_records_make_body (FitRecords *self, const char *entity_name, const GPtrArray *texts);
/* Such a record, in place of the record @id. */
void fit_records_recreate (FitRecords *self, guint64 id, const char *entity,
                           const GPtrArray *texts);
/* A fresh GlobalId, and the owner history of @like. */
GPtrArray *fit_records_begin_rooted (FitRecords *self, guint64 like);
/* Appends @value as a new record has it: one line, no comments, and strings in ASCII. Numbers,
 * references and the like go to @write_word, unless that is NULL, which may fail. */
typedef gboolean (*FitWordWriter) (const FitStepValue *word, gpointer data);
gboolean fit_records_append_plain (FitRecords *self, GString *out, const FitStepValue *value,
                                   FitWordWriter write_word, gpointer data);
/* "KEYWORD(…)", as a new record would have it; NULL if the record is missing or damaged. */
char *fit_records_dup_body (FitRecords *self, guint64 id);
void fit_records_set_body (FitRecords *self, guint64 id, const char *body);
/* Takes @text, which is the whole record. */
void fit_records_write (FitRecords *self, guint64 id, char *text);
void fit_records_refuse_damaged (FitRecords *self, guint64 id);
/* With a fresh GlobalId, if it has one. */
guint64 fit_records_copy (FitRecords *self, guint64 id);
void fit_records_delete (FitRecords *self, guint64 id);
/* Takes @text. */
void fit_records_set_attribute (FitRecords *self, guint64 id, const char *name, char *text);

/* These work on a list of references, which may be unset or wrapped in a type. */
void fit_records_append_reference (FitRecords *self, guint64 id, const char *name, guint64 target);
void fit_records_append_references (FitRecords *self, guint64 id, const char *name,
                                    const GArray *targets);
/* Returns whether anything is left. If not, the attribute is unset. */
gboolean fit_records_remove_reference (FitRecords *self, guint64 id, const char *name,
                                       guint64 target);
/* Likewise for a set of ids, in one go. */
gboolean fit_records_remove_references (FitRecords *self, guint64 id, const char *name,
                                        GHashTable *targets);
void fit_records_replace_reference (FitRecords *self, guint64 id, const char *name,
                                    guint64 old_target, guint64 new_target);

gboolean fit_records_is_reference_list (const FitStepValue *value);
gboolean fit_record_ids_contain (const GArray *ids, guint64 id);

#define FIT_ID_AT(ids, i) g_array_index (ids, guint64, i)

G_END_DECLS
