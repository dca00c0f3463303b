#include "app/interfaces/fit-view.h"

G_DEFINE_INTERFACE (FitView, fit_view, GTK_TYPE_WIDGET)

static void
fit_view_default_init (FitViewInterface *iface)
{
  g_signal_new ("typed", FIT_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}
