/* One part of a form's outline, unless it is a list of classifications or documents. Its rows are
 * made when it is first opened. The body of a group is its owner's to fill. */

#pragma once

#include "app/form/fit-row-list.h"
#include "app/widgets/fit-fold.h"
#include "model/outline/fit-outline.h"

G_BEGIN_DECLS

#define FIT_TYPE_SECTION_VIEW (fit_section_view_get_type ())
G_DECLARE_FINAL_TYPE (FitSectionView, fit_section_view, FIT, SECTION_VIEW, FitFold)

typedef struct
{
  FitSubject *subject;
  const char *folded_query; /* what to highlight, or NULL */
  gboolean is_open;
  gboolean is_narrowed;  /* it shows fields and nothing else */
  gboolean is_inherited; /* it is the product's group, or in it */
} FitSectionSetting;

void fit_section_view_update (FitSectionView *self, const FitPart *part,
                              const FitSectionSetting *setting);
/* As fit_row_list_collect(), also while it is closed. */
void fit_section_view_collect (FitSectionView *self, GPtrArray *rows);
/* As fit_row_list_extend(). */
void fit_section_view_extend (FitSectionView *self, guint n_rows);

G_END_DECLS
