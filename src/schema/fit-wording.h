/* What an owner's definition calls something, and how it explains it, in each of its languages. */

#pragma once

#include "base/fit-i18n.h"

G_BEGIN_DECLS

/* The code of a text whose language is not stated. */
#define FIT_LANGUAGE_UNSTATED ""

/* Each is from a language's code to the text, and NULL while it is empty. */
typedef struct
{
  GTree *labels;
  GTree *helps;
} FitWording;

/* Adds @text as one line, unless it is NULL or blank, or its language has one. @tag is such as
 * "fr-FR", or NULL. */
void fit_wording_add_text (GTree **texts, const char *tag, const char *text);
/* In @language, where NULL is the current one; or else in the definition's own; or else NULL. */
const char *fit_wording_get_text (GTree *texts, const FitLanguage *language);

void fit_wording_clear (FitWording *self);

G_END_DECLS
