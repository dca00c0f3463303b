/* A way of showing a session's selection, such as the form or the table. It is made from the
 * session for one document and one language, and does no work while it is hidden.
 *
 * Signal: typed (), when uncommitted text may have come or gone. */

#pragma once

#include <adwaita.h>

#include "session/fit-session.h"

G_BEGIN_DECLS

#define FIT_TYPE_VIEW (fit_view_get_type ())
G_DECLARE_INTERFACE (FitView, fit_view, FIT, VIEW, GtkWidget)

/* All but the first may be left out. */
struct _FitViewInterface
{
  GTypeInterface parent_iface;

  /* When it is shown, and from then on when the selection changes. */
  void (*show_selection) (FitView *self);
  /* Puts the focus in the field of that FitField.key. */
  void (*show_field) (FitView *self, const char *key);

  gboolean (*is_typing) (FitView *self);
  /* If some of what is being typed is refused, goes there and returns FALSE. */
  gboolean (*commit) (FitView *self);
  /* FALSE if there was nothing. */
  gboolean (*drop_typing) (FitView *self);

  /* What the view that replaces it needs in order to go on: a full reference, or NULL. */
  GVariant *(*save_state) (FitView *self);
  void (*load_state) (FitView *self, GVariant *state);
};

G_END_DECLS
