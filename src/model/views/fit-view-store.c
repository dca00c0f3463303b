#include "model/views/fit-view-store.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#include "base/fit-atomic-file.h"
#include "base/fit-error.h"
#include "base/fit-path.h"
#include "base/fit-text.h"

#define EXTENSION "json"
#define MAX_NAME_LENGTH 80

static char *
dup_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "fitout", "views", NULL);
}

static char *
dup_path (const char *id)
{
  g_autofree char *folder = dup_folder ();

  return g_strconcat (folder, G_DIR_SEPARATOR_S, id, "." EXTENSION, NULL);
}

static GPtrArray *
new_list (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) fit_saved_view_free);
}

GPtrArray *
fit_view_store_list_built_in (void)
{
  GPtrArray *views = new_list ();
  g_autoptr (FitQuery) plain = fit_query_new ();

  plain->installed = TRUE;
  g_ptr_array_add (views,
                   fit_saved_view_new (FIT_VIEW_INSTALLED, _ ("Installed Terminals"), plain));
  plain->installed = FALSE;
  g_ptr_array_add (views, fit_saved_view_new (FIT_VIEW_TYPES, _ ("Types"), plain));
  for (const char *const *id = fit_query_list_shipped (); *id != NULL; id++)
    {
      g_autoptr (FitQuery) query = fit_query_new_shipped (*id);

      g_ptr_array_add (views, fit_saved_view_new (*id, fit_query_get_shipped_title (*id), query));
    }
  return views;
}

gboolean
fit_view_store_is_users (const char *id)
{
  return *id != '\0' && *id != '.' && strchr (id, G_DIR_SEPARATOR) == NULL &&
         !g_str_equal (id, FIT_VIEW_INSTALLED) && !g_str_equal (id, FIT_VIEW_TYPES) &&
         !g_str_has_prefix (id, FIT_VIEW_KIND_PREFIX) &&
         !g_strv_contains (fit_query_list_shipped (), id);
}

/* The file's name is the id that counts, so that a copy of the file is another view. */
static FitSavedView *
load (const char *id, GError **error)
{
  g_autofree char *path = dup_path (id);
  g_autoptr (GBytes) bytes = fit_file_read (path, NULL, NULL, error);
  FitSavedView *view = bytes != NULL ? fit_saved_view_from_bytes (bytes, error) : NULL;

  if (view != NULL)
    {
      g_free (view->id);
      view->id = g_strdup (id);
    }
  return view;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  const FitSavedView *first = *(FitSavedView *const *) a;
  const FitSavedView *second = *(FitSavedView *const *) b;
  g_autofree char *first_key = fit_text_sort_key (first->name);
  g_autofree char *second_key = fit_text_sort_key (second->name);
  int order = strcmp (first_key, second_key);

  return order != 0 ? order : strcmp (first->id, second->id);
}

GPtrArray *
fit_view_store_list (GPtrArray *faults)
{
  g_autofree char *folder = dup_folder ();
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  GPtrArray *views = new_list ();
  const char *name;

  while (entries != NULL && (name = g_dir_read_name (entries)) != NULL)
    {
      g_autofree char *id = fit_path_dup_stem (name);
      g_autoptr (GError) error = NULL;
      FitSavedView *view;

      if (!g_str_has_suffix (name, "." EXTENSION) || !g_utf8_validate (id, -1, NULL) ||
          !fit_view_store_is_users (id))
        continue;
      view = load (id, &error);
      if (view != NULL)
        g_ptr_array_add (views, view);
      else if (faults != NULL)
        {
          g_autofree char *path = dup_path (id);
          g_autofree char *shown = g_filename_display_name (path);

          g_ptr_array_add (faults, g_strconcat (shown, "\n", error->message, NULL));
        }
    }
  g_ptr_array_sort (views, compare_names);
  return views;
}

static gboolean
has_id (gconstpointer view, gconstpointer id)
{
  return g_str_equal (((const FitSavedView *) view)->id, id);
}

static char *
normalise (const char *name)
{
  g_autofree char *line = fit_text_printable (name);
  g_autofree char *narrow = fit_text_narrow (line);

  return g_utf8_casefold (narrow, -1);
}

static gboolean
has_name (gconstpointer view, gconstpointer name)
{
  g_autofree char *own = normalise (((const FitSavedView *) view)->name);
  g_autofree char *other = normalise (name);

  return g_str_equal (own, other);
}

static FitSavedView *
take (GPtrArray *views, GEqualFunc has, const char *text)
{
  guint index;

  return g_ptr_array_find_with_equal_func (views, text, has, &index)
             ? g_ptr_array_steal_index (views, index)
             : NULL;
}

static void
fail_to_find (const GPtrArray *views, const char *text, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *shown = fit_text_excerpt (text);

  for (guint i = 0; i < views->len; i++)
    g_string_append_printf (names, i > 0 ? ", %s" : "%s", ((FitSavedView *) views->pdata[i])->name);
  fit_fail (error, FIT_ERROR_NOT_FOUND, _ ("There is no view “%1$s”. These are the views: %2$s"),
            shown, names->str);
}

FitSavedView *
fit_view_store_find (const char *id_or_name, GError **error)
{
  g_autoptr (GPtrArray) built_in = fit_view_store_list_built_in ();
  g_autoptr (GPtrArray) views = NULL;
  gboolean is_kind = g_str_has_prefix (id_or_name, FIT_VIEW_KIND_PREFIX);
  FitSavedView *view = take (built_in, has_id, is_kind ? FIT_VIEW_INSTALLED : id_or_name);

  if (is_kind)
    g_ptr_array_add (view->query->conditions,
                     fit_condition_new_kind (id_or_name + strlen (FIT_VIEW_KIND_PREFIX)));
  if (view != NULL)
    return view;

  /* A name that the user gave wins over one that a built-in view has in this language. */
  views = fit_view_store_list (NULL);
  g_ptr_array_extend_and_steal (views, g_steal_pointer (&built_in));
  view = take (views, has_id, id_or_name);
  if (view == NULL)
    view = take (views, has_name, id_or_name);
  if (view == NULL)
    fail_to_find (views, id_or_name, error);
  return view;
}

FitSavedView *
fit_view_store_find_named (const char *name)
{
  g_autoptr (GPtrArray) views = fit_view_store_list (NULL);

  return take (views, has_name, name);
}

gboolean
fit_view_store_check_name (const char *name, const char *id, GError **error)
{
  g_autoptr (FitSavedView) namesake = id != NULL ? fit_view_store_find_named (name) : NULL;
  g_autoptr (GPtrArray) built_in = fit_view_store_list_built_in ();
  g_autofree char *plain = normalise (name);

  if (*plain == '\0')
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("A view needs a name."));
  if (g_utf8_strlen (name, -1) > MAX_NAME_LENGTH)
    return fit_fail (error, FIT_ERROR_INVALID, _ ("A view’s name can have at most %d characters."),
                     MAX_NAME_LENGTH);
  if (namesake != NULL && !g_str_equal (namesake->id, id))
    return fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Another view has this name."));
  return !g_ptr_array_find_with_equal_func (built_in, name, has_name, NULL) ||
         fit_fail (error, FIT_ERROR_INVALID, "%s",
                   _ ("A view that comes with Fitout has this name. Choose another."));
}

FitSavedView *
fit_view_store_find_own (const char *id, GError **error)
{
  if (fit_view_store_is_users (id))
    return load (id, error);
  fit_fail (error, FIT_ERROR_INVALID, "%s", _ ("Only a view that you have saved can be changed."));
  return NULL;
}

/* Fails for a file that is there and cannot be read: its view may be of use to a newer version. */
static gboolean
check_may_change (const char *id, GError **error)
{
  g_autofree char *path = dup_path (id);
  g_autoptr (FitSavedView) view = NULL;

  if (fit_view_store_is_users (id) && !g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  view = fit_view_store_find_own (id, error);
  return view != NULL;
}

gboolean
fit_view_store_put (const FitSavedView *view, GError **error)
{
  g_autofree char *folder = dup_folder ();
  g_autofree char *path = dup_path (view->id);
  g_autofree char *text = fit_saved_view_to_json (view);

  if (!check_may_change (view->id, error))
    return FALSE;
  if (g_mkdir_with_parents (folder, 0700) != 0)
    return fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno));
  return fit_atomic_file_write (path, text, strlen (text), error);
}

FitSavedView *
fit_view_store_save (const char *name, const FitQuery *query, GError **error)
{
  g_autoptr (FitSavedView) namesake = fit_view_store_find_named (name);
  g_autofree char *id = namesake != NULL ? g_strdup (namesake->id) : g_uuid_string_random ();
  g_autoptr (FitSavedView) view = fit_saved_view_new (id, name, query);

  if (!fit_view_store_check_name (name, NULL, error) || !fit_view_store_put (view, error))
    return NULL;
  return g_steal_pointer (&view);
}

gboolean
fit_view_store_rename (const char *id, const char *name, GError **error)
{
  g_autoptr (FitSavedView) view = fit_view_store_find_own (id, error);
  g_autoptr (FitSavedView) renamed = NULL;

  if (view == NULL || !fit_view_store_check_name (name, id, error))
    return FALSE;
  renamed = fit_saved_view_new (id, name, view->query);
  return fit_view_store_put (renamed, error);
}

gboolean
fit_view_store_remove (const char *id, GError **error)
{
  g_autofree char *path = dup_path (id);

  return check_may_change (id, error) &&
         (g_unlink (path) == 0 || errno == ENOENT ||
          fit_fail (error, FIT_ERROR_WRITE, "%s", fit_error_describe_errno (errno)));
}
