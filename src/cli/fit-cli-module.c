#include "cli/fit-cli-module.h"

#include "base/fit-error.h"

/* Beside the program in the build folder; otherwise where it is installed, even if the whole prefix
 * has moved. */
static char *
find_module (const char *name)
{
  static const char *const places[] = { ".", FIT_MODULE_FOLDER_FROM_PROGRAM };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname (program) : NULL;

  for (gsize i = 0; folder != NULL && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *path = g_build_filename (folder, places[i], name, NULL);

      if (g_file_test (path, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&path);
    }
  return g_build_filename (FIT_MODULE_FOLDER, name, NULL);
}

gpointer
fit_cli_load_symbol (const char *module_name, const char *name, GError **error)
{
  g_autofree char *path = find_module (module_name);
  GModule *module = g_module_open (path, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  gpointer symbol;

  if (module != NULL && g_module_symbol (module, name, &symbol))
    return symbol;
  fit_fail (error, FIT_ERROR_READ,
            _ ("A part of Fitout is missing or damaged. Install Fitout again. (%s)"),
            g_module_error ());
  return NULL;
}

const FitCommand *const *
fit_cli_load_commands (const char *name, GError **error)
{
  static const FitCommand *const built_in[] = { &fit_cli_list, &fit_cli_show, &fit_cli_set, NULL };

  for (gsize i = 0; built_in[i] != NULL; i++)
    if (g_strcmp0 (name, built_in[i]->name) == 0)
      return built_in;
  return fit_cli_load_symbol (FIT_COMMANDS_MODULE, "fit_cli_all_commands", error);
}
