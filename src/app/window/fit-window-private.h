/* What the files of the window share. */

#pragma once

#include "app/sidebar/fit-sidebar.h"
#include "app/widgets/fit-breakpoint.h"
#include "app/window/fit-header.h"
#include "app/window/fit-view-stack.h"
#include "app/window/fit-window.h"

G_BEGIN_DECLS

struct _FitWindow
{
  AdwApplicationWindow parent_instance;
  FitSession *session;

  FitBreakpoint *breakpoint;
  AdwToastOverlay *toasts;

  /* The rest is made anew by fit_window_rebuild(). */
  FitHeader *header;
  GtkWidget *banners;
  GtkStack *pages;
  AdwStatusPage *loading_page;
  GtkProgressBar *loading_bar;
  AdwStatusPage *refusal_page;
  AdwLeaflet *leaflet;
  GtkWidget *sidebar_pane;
  GtkWidget *view_pane;
  FitSidebar *sidebar; /* these two are NULL without a model */
  FitViewStack *views;
  GtkProgressBar *saving_bar;
  GtkLabel *task_label;
  GtkProgressBar *task_bar;
};

/* fit-window.c */
/* Either pane. It matters only in a narrow window, which shows one at a time. */
void fit_window_show_pane (FitWindow *self, GtkWidget *pane);

/* fit-window-actions.c */
void fit_window_add_actions (FitWindow *self);
void fit_window_update_actions (FitWindow *self);

/* fit-window-messages.c */
void fit_window_follow_messages (FitWindow *self);
void fit_window_ask_encoding (FitSession *session, const char *unused);
void fit_window_ask_where_to_save (FitSession *session, const char *unused);

/* fit-window-dnd.c */
void fit_window_accept_drops (FitWindow *self);
/* In this window or in another, as the application decides. */
void fit_window_open_file (FitSession *session, GFile *file);

/* fit-window-trace.c */
void fit_window_trace (FitWindow *self);

G_END_DECLS
