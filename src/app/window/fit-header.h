/* A window's header bars, with its title, its buttons and its menus. */

#pragma once

#include "app/widgets/fit-breakpoint.h"
#include "session/fit-session.h"

G_BEGIN_DECLS

/* What is below it. */
typedef enum
{
  FIT_HEADER_PLAIN,
  FIT_HEADER_SPLIT,
  FIT_HEADER_OVER_LIST,
  FIT_HEADER_OVER_VIEW,
} FitHeaderLayout;

#define FIT_TYPE_HEADER (fit_header_get_type ())
G_DECLARE_FINAL_TYPE (FitHeader, fit_header, FIT, HEADER, GtkBox)

/* @breakpoint is the one that it will be in. */
FitHeader *fit_header_new (FitSession *session, FitBreakpoint *breakpoint);
void fit_header_update (FitHeader *self, FitHeaderLayout layout, int sidebar_width);
/* To a new width. Later, as no widget may change during an allocation. */
void fit_header_queue_fitting (FitHeader *self);

G_END_DECLS
