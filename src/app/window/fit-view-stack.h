/* All the views of a session's document, of which it shows the one that the session names.
 *
 * Signal: typed (), as a view's. */

#pragma once

#include "app/interfaces/fit-view.h"

G_BEGIN_DECLS

/* Each has a button in the header, and an item in the menu of a narrow window. */
typedef struct
{
  const char *name;  /* the target of "win.view" */
  const char *label; /* untranslated, as is the next */
  const char *menu_label;
  const char *icon_name;
  FitView *(*make) (FitSession *session);
} FitViewInfo;

#define FIT_TYPE_VIEW_STACK (fit_view_stack_get_type ())
G_DECLARE_FINAL_TYPE (FitViewStack, fit_view_stack, FIT, VIEW_STACK, GtkBox)

/* Ends in one without a name. The Overview, which has a row in the sidebar, is not among them. */
const FitViewInfo *fit_view_stack_list (void);
gboolean fit_view_stack_has_view (const char *name);

FitViewStack *fit_view_stack_new (FitSession *session);
/* Takes over the state of each view of the stack that it replaces. */
void fit_view_stack_go_on_from (FitViewStack *self, FitViewStack *former);
void fit_view_stack_show_view (FitViewStack *self);
void fit_view_stack_focus (FitViewStack *self);
/* Keeps the user out during a long edit, and gives the focus back afterwards. Typing in a field of
 * the form goes on, and its edits wait their turn. */
void fit_view_stack_hold (FitViewStack *self, gboolean holds);

/* As in FitViewInterface, for the view that is shown. The last three also take NULL. */
void fit_view_stack_show_selection (FitViewStack *self);
void fit_view_stack_show_field (FitViewStack *self, const char *key);
gboolean fit_view_stack_is_typing (FitViewStack *self);
gboolean fit_view_stack_commit (FitViewStack *self);
gboolean fit_view_stack_drop_typing (FitViewStack *self);

G_END_DECLS
