/* Finds fields by what is typed: in their labels in any language, the standard's names and terms,
 * and the names of their sets, ignoring case, accents, character width and punctuation. */

#pragma once

#include "model/form/fit-field.h"

G_BEGIN_DECLS

/* The better, the higher. */
typedef enum
{
  FIT_FIELD_MATCH_NONE,
  FIT_FIELD_MATCH_SET,   /* it takes the name of its set to have all the words */
  FIT_FIELD_MATCH_NAME,  /* one of its names has them */
  FIT_FIELD_MATCH_LABEL, /* the label that shows has them */
  FIT_FIELD_MATCH_WHOLE, /* they are all of one of its names */
} FitFieldMatch;

typedef struct FitFieldFilter FitFieldFilter;

/* NULL if @text has no letter or digit. A NULL filter lets everything through. */
FitFieldFilter *fit_field_filter_new (const char *text);
void fit_field_filter_free (FitFieldFilter *self);

FitFieldMatch fit_field_filter_match (const FitFieldFilter *self, const FitField *field);
/* For what is no field, such as a derived column. @message is untranslated, and is tried in every
 * language. @context may be NULL. */
FitFieldMatch fit_field_filter_match_message (const FitFieldFilter *self, const char *context,
                                              const char *message);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitFieldFilter, fit_field_filter_free)

G_END_DECLS
