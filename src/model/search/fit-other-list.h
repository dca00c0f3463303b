/* A document's other objects as lines: one for each product, by name, and under one that is
 * expanded a line for each of its elements. A query keeps the products that have all its words in
 * an element's names, tag or place. The work is done between frames. Its items say nothing; ask for
 * a line by position.
 *
 * Signal: refreshed (), when it starts or stops working, or its lines say something else. */

#pragma once

#include "model/document/fit-document.h"

G_BEGIN_DECLS

typedef struct
{
  const GPtrArray *elements; /* FitTerminal: all of the product */
  FitTerminal *element;      /* NULL on the product's own line */
  gboolean is_expanded;
} FitOtherLine;

#define FIT_TYPE_OTHER_LIST (fit_other_list_get_type ())
G_DECLARE_FINAL_TYPE (FitOtherList, fit_other_list, FIT, OTHER_LIST, GObject)

FitOtherList *fit_other_list_new (FitDocument *document);
void fit_other_list_set_query (FitOtherList *self, const char *query);
/* After rooms were inferred for them. */
void fit_other_list_follow_rooms (FitOtherList *self);
gboolean fit_other_list_is_working (FitOtherList *self);
/* Does at once what is left. */
void fit_other_list_finish (FitOtherList *self);

/* It lasts until the items change. */
FitOtherLine fit_other_list_get_line (FitOtherList *self, guint position);
/* Does nothing unless the line is that of a product with several elements. */
void fit_other_list_set_expanded (FitOtherList *self, guint position, gboolean expands);

char *fit_other_line_dup_title (const FitOtherLine *self);
/* How many there are and where, and what they are called if that says more than the title. */
char *fit_other_line_describe (const FitOtherLine *self);
/* Of FitTerminal: those that the line stands for. */
GPtrArray *fit_other_line_list_elements (const FitOtherLine *self);

G_END_DECLS
