/* What sets, properties, choices and kinds are called in each language. From
 * data/catalogue/labels.tsv, through gettext, or from an owner's definitions. A NULL language is
 * the current one. Each function gives NULL for what has no label. */

#pragma once

#include "base/fit-i18n.h"

G_BEGIN_DECLS

/* The concept whose choices are the kinds. */
#define FIT_CONCEPT_KIND "PredefinedType"

const char *fit_label_set (const char *name, const FitLanguage *language);
const char *fit_label_property (const char *concept_name, const FitLanguage *language);
const char *fit_label_help (const char *concept_name, const FitLanguage *language);
const char *fit_label_choice (const char *concept_name, const char *choice,
                              const FitLanguage *language);
const char *fit_label_kind (const char *kind, const FitLanguage *language);
const char *fit_label_kind_plural (const char *kind, const FitLanguage *language);
/* Never NULL: in the current language, @kind itself if it has no label, "Kind not set" if it is
 * NULL or empty. */
const char *fit_label_kind_title (const char *kind, gboolean is_plural);
const char *fit_label_family (const char *name, const FitLanguage *language);
const char *fit_label_family_plural (const char *name, const FitLanguage *language);
/* The standard's own term, uncorrected, for a property or (unless NULL) one of its choices. */
const char *fit_label_standard_term (const char *concept_name, const char *choice,
                                     const FitLanguage *language);

G_END_DECLS
