/* Lays out the sections of a form, and remembers which of them the user has opened or closed.
 *
 * Signal: toggled (), when the user has done so, and it needs an update. */

#pragma once

#include "app/form/fit-row-list.h"
#include "model/search/fit-field-filter.h"

G_BEGIN_DECLS

#define FIT_TYPE_FORM_SECTIONS (fit_form_sections_get_type ())
G_DECLARE_FINAL_TYPE (FitFormSections, fit_form_sections, FIT, FORM_SECTIONS, GtkWidget)

/* Opens and highlights the fields that match @folded_query. With @filter, only those that match it
 * show. It opens whatever hides the field with @key, and focuses that unless it has a FitFieldRow.
 * All three may be NULL. */
void fit_form_sections_update (FitFormSections *self, FitSubject *subject, const char *folded_query,
                               const FitFieldFilter *filter, const char *key);
/* As fit_row_list_collect(), for the open sections, in the order in which they are read. */
void fit_form_sections_collect (FitFormSections *self, GPtrArray *rows);
/* Lets a new search open what the user had closed.
 *
 * Signal: toggled (), when the user has done so, and it needs an update. */
void fit_form_sections_forget_closed (FitFormSections *self);

/* What is open, as a floating a{sb}. Loading takes effect at the next update. */
GVariant *fit_form_sections_save (FitFormSections *self);
void fit_form_sections_load (FitFormSections *self, GVariant *openness);

G_END_DECLS
