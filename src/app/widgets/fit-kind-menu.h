/* The menu of all kinds that an object can be said to be. */

#pragma once

#include <gio/gio.h>

#include "schema/fit-family.h"

G_BEGIN_DECLS

/* Each item activates @action with the names of a family and a kind, as "(ss)". */
GMenuModel *fit_kind_menu_new (FitVersion version, const char *action);

G_END_DECLS
