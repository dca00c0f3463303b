/* One parsed record. Each value knows where it stands in the record's text, so that a change to it
 * leaves all the rest as it was. */

#pragma once

#include "step/fit-step-syntax.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_STEP_UNSET, /* $ or * */
  FIT_STEP_NUMBER,
  FIT_STEP_STRING,
  FIT_STEP_ENUMERATION,
  FIT_STEP_REFERENCE,
  FIT_STEP_LIST,
  FIT_STEP_TYPED, /* IFCLABEL('x'): its keyword starts its text, and it has one item */
  FIT_STEP_OTHER, /* a binary, or what is no value at all, such as 1.#INF */
} FitStepKind;

typedef struct FitStepValue FitStepValue;

struct FitStepValue
{
  const char *start;
  const char *end;
  FitStepKind kind;
  guint n_items;
  union
  {
    FitStepValue *items;
    guint64 id;
    double number;
  };
};

typedef struct
{
  guint64 id;
  guint keyword; /* see fit_step_index_get_keyword() */
  guint n_refs;  /* not atomic: a record stays in one thread at a time */
  const char *start;
  const char *end;
  FitStepValue arguments;
  GRefString *own_text; /* NULL where the text is the file's */
} FitStepRecord;

/* Parses a whole statement, which must outlive the record. Fails with FIT_ERROR_FORMAT or _LIMIT.
 */
FitStepRecord *fit_step_record_parse (const char *start, const char *end, GError **error);
FitStepRecord *fit_step_record_ref (FitStepRecord *self);
void fit_step_record_unref (FitStepRecord *self);

/* These take NULL, and any kind of value, so that calls can be chained through damaged data. */
const FitStepValue *fit_step_value_get_item (const FitStepValue *self, guint index);
/* What a typed value holds; any other is itself. */
const FitStepValue *fit_step_value_unwrap (const FitStepValue *self);
gboolean fit_step_value_is (const FitStepValue *self, FitStepKind kind);
guint64 fit_step_value_get_id (const FitStepValue *self);
/* An enumeration's name or a typed value's keyword in upper case, or else NULL. */
char *fit_step_value_dup_name (const FitStepValue *self);
/* As it stands, or "$". */
char *fit_step_value_dup_source (const FitStepValue *self);
/* The guint64 ids in a reference or a list of them, however wrapped. */
GArray *fit_step_value_list_ids (const FitStepValue *self);

/* The record's text with a change to one of its own values. */
char *fit_step_record_replace (const FitStepRecord *self, const FitStepValue *value,
                               const char *text);
char *fit_step_record_append_item (const FitStepRecord *self, const FitStepValue *list,
                                   const char *text);
/* Without the items of @list that refer to one of the set @ids. NULL if none would be left. */
char *fit_step_record_remove_references (const FitStepRecord *self, const FitStepValue *list,
                                         GHashTable *ids);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitStepRecord, fit_step_record_unref)

G_END_DECLS
