/* Shows what an edit would do, with a line for each terminal. Only the lines in sight are worded,
 * so it can follow each key that is typed. All its texts are plain. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define FIT_TYPE_PREVIEW_LIST (fit_preview_list_get_type ())
G_DECLARE_FINAL_TYPE (FitPreviewList, fit_preview_list, FIT, PREVIEW_LIST, GtkBox)

/* The list takes the texts, which may be NULL. */
typedef struct
{
  char *title;
  char *detail;
  char *warning;
} FitPreviewLine;

typedef FitPreviewLine (*FitPreviewFunc) (gpointer data, guint index);

FitPreviewList *fit_preview_list_new (FitPreviewFunc describe, gpointer data);
/* Words all lines anew. The @summary above them may be NULL. */
void fit_preview_list_show (FitPreviewList *self, guint n_lines, const char *summary);
/* In place of the summary: why the edit cannot be made. */
void fit_preview_list_refuse (FitPreviewList *self, guint n_lines, const char *reason);

G_END_DECLS
