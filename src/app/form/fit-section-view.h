/* One property set of a form. Its rows are made when it is first opened. */

#pragma once

#include "app/form/fit-row-list.h"
#include "app/widgets/fit-fold.h"

G_BEGIN_DECLS

#define FIT_TYPE_SECTION_VIEW (fit_section_view_get_type ())
G_DECLARE_FINAL_TYPE (FitSectionView, fit_section_view, FIT, SECTION_VIEW, FitFold)

FitSectionView *fit_section_view_new (const char *set_name);
const char *fit_section_view_get_name (FitSectionView *self);
void fit_section_view_update (FitSectionView *self, FitSubject *subject, const FitSection *section,
                              gboolean is_open, const char *folded_query);
/* As fit_row_list_collect(), if the section is open. */
void fit_section_view_collect (FitSectionView *self, GPtrArray *rows);

/* As fit_row_list_extend(). */
void fit_section_view_extend (FitSectionView *self, guint n_rows);

/* Hides it, and drops what was being typed. */
void fit_section_view_put_away (FitSectionView *self);

G_END_DECLS
