/* The hyperlinks of one sheet of an XLSX workbook. */

#pragma once

#include "tables/formats/fit-package.h"
#include "tables/formats/fit-sheet-merging.h"

G_BEGIN_DECLS

typedef struct
{
  const FitPackage *package;
  const FitZipMember *part;
  FitSheet *sheet;
  guint64 *n_steps; /* the work that the whole workbook's links have taken */

  /* Each is NULL until it is needed. */
  GHashTable *addresses; /* by the id of their relationship */
  GHashTable *shared;    /* the index of a shared formula → FitCell.link */
} FitXlsxLinks;

void fit_xlsx_links_clear (FitXlsxLinks *self);
/* @formula is the element <f> of the cell in @column, which has just been read. */
void fit_xlsx_links_read_formula (FitXlsxLinks *self, xmlNode *formula, guint column);
/* Gives the filled cells of @range the target of the element <hyperlink>. */
gboolean fit_xlsx_links_read (FitXlsxLinks *self, xmlNode *hyperlink, const FitCellRange *range,
                              GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FitXlsxLinks, fit_xlsx_links_clear)

G_END_DECLS
