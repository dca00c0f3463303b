#include "session/fit-settings.h"

#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-portal.h"
#include "review/fit-review.h"

#define MAX_RECENT 8

static GSettings *settings;

static GSettingsSchema *
find_schema_in (const char *folder)
{
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);

  return source != NULL ? g_settings_schema_source_lookup (source, FIT_APPLICATION_ID, FALSE)
                        : NULL;
}

static GSettingsSchema *
find_schema (void)
{
  /* From the program's folder: in a build folder, and under a prefix that has been moved. */
  static const char *const nearby[] = { "../../data", "../share/glib-2.0/schemas" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *program_folder = program != NULL ? g_path_get_dirname (program) : NULL;
  GSettingsSchemaSource *system_source = g_settings_schema_source_get_default ();
  GSettingsSchema *schema = NULL;

  for (guint i = 0; program != NULL && schema == NULL && i < G_N_ELEMENTS (nearby); i++)
    {
      g_autofree char *folder = g_build_filename (program_folder, nearby[i], NULL);

      schema = find_schema_in (folder);
    }
  if (schema == NULL)
    schema = find_schema_in (FIT_SCHEMA_DIR);
  if (schema == NULL && system_source != NULL)
    schema = g_settings_schema_source_lookup (system_source, FIT_APPLICATION_ID, TRUE);
  return schema;
}

gboolean
fit_settings_load (GError **error)
{
  g_autoptr (GSettingsSchema) schema = find_schema ();

  if (schema == NULL)
    return fit_fail (error, FIT_ERROR_READ,
                     _ ("Fitout is not fully installed: its settings schema is missing. Run "
                        "“glib-compile-schemas %s”."),
                     FIT_SCHEMA_DIR);
  settings = g_settings_new_full (schema, NULL, NULL);
  return TRUE;
}

GSettings *
fit_settings_get (void)
{
  return settings;
}

FitUnitSystem
fit_settings_get_units (void)
{
  g_autofree char *name = g_settings_get_string (settings, "units");
  FitUnitSystem units;

  return fit_unit_system_from_name (name, &units) ? units : FIT_UNITS_METRIC;
}

char *
fit_settings_dup_author (void)
{
  g_autofree char *name = g_settings_get_string (settings, "author");

  return fit_review_resolve_author (name);
}

void
fit_settings_recall_report (FitReportOptions *options)
{
  g_auto (GStrv) names = g_settings_get_strv (settings, "report-omits");

  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    options->omits[part] =
        g_strv_contains ((const char *const *) names, fit_report_part_get_name (part));
  options->shows_empty = g_settings_get_boolean (settings, "report-shows-empty-fields");
}

void
fit_settings_remember_report (const FitReportOptions *options)
{
  const char *names[FIT_N_PARTS + 1] = { NULL };
  guint count = 0;

  for (FitReportPart part = 0; part < FIT_N_PARTS; part++)
    if (options->omits[part])
      names[count++] = fit_report_part_get_name (part);
  g_settings_set_strv (settings, "report-omits", names);
  g_settings_set_boolean (settings, "report-shows-empty-fields", options->shows_empty);
}

GStrv
fit_settings_list_recent (void)
{
  g_autoptr (GStrvBuilder) usable = g_strv_builder_new ();
  g_auto (GStrv) paths = NULL;

  g_settings_get (settings, "recent-files", "^aay", &paths);
  for (guint i = 0; paths[i] != NULL; i++)
    if (!fit_portal_has_withdrawn (paths[i]))
      g_strv_builder_add (usable, paths[i]);
  return g_strv_builder_end (usable);
}

static void
rewrite_recent (const char *path, gboolean puts_first)
{
  g_auto (GStrv) old = fit_settings_list_recent ();
  g_auto (GStrv) stored = NULL;
  const char *paths[MAX_RECENT + 1] = { NULL };
  guint count = 0;

  if (puts_first)
    paths[count++] = path;
  for (guint i = 0; old[i] != NULL && count < MAX_RECENT; i++)
    if (!g_str_equal (old[i], path) && !fit_portal_is_same_file (old[i], path))
      paths[count++] = old[i];
  g_settings_get (settings, "recent-files", "^aay", &stored);
  if (!g_strv_equal (paths, (const char *const *) stored))
    g_settings_set (settings, "recent-files", "^aay", paths);
}

void
fit_settings_add_recent (const char *path)
{
  rewrite_recent (path, TRUE);
}

void
fit_settings_remove_recent (const char *path)
{
  rewrite_recent (path, FALSE);
}
