/* The views that come with Fitout, and those that the user has saved for all their models. Each of
 * these is a file of its own, so two programs never write over each other's, and one that cannot be
 * read stays as it is. */

#pragma once

#include "model/views/fit-saved-view.h"

G_BEGIN_DECLS

/* The two plain views, which have every terminal of a role. */
#define FIT_VIEW_INSTALLED "installed"
#define FIT_VIEW_TYPES "types"
/* With a kind after it, or with nothing for those without: the first of them, with a filter. */
#define FIT_VIEW_KIND_PREFIX "kind:"

/* Of FitSavedView: the plain and the shipped ones, in the current language. */
GPtrArray *fit_view_store_list_built_in (void);
/* Of FitSavedView, by name. @faults, unless NULL, gets the path and the cause of each that is left
 * out. */
GPtrArray *fit_view_store_list (GPtrArray *faults);
/* Any view by its id, or else by its name. The message lists those that there are. */
FitSavedView *fit_view_store_find (const char *id_or_name, GError **error);
FitSavedView *fit_view_store_find_own (const char *id, GError **error);
/* One of the user's, whatever the case of @name; or NULL. */
FitSavedView *fit_view_store_find_named (const char *name);
gboolean fit_view_store_is_users (const char *id);

/* Fails, with the reason, if the view @id may not be called so. That is NULL for one to be saved.
 */
gboolean fit_view_store_check_name (const char *name, const char *id, GError **error);
/* Takes the place of the user's view of that name, if there is one. */
FitSavedView *fit_view_store_save (const char *name, const FitQuery *query, GError **error);
gboolean fit_view_store_rename (const char *id, const char *name, GError **error);
gboolean fit_view_store_remove (const char *id, GError **error);
/* Stores @view under its own id, which undoes any of the three above. */
gboolean fit_view_store_put (const FitSavedView *view, GError **error);

G_END_DECLS
