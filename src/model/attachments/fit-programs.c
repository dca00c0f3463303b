#include "model/attachments/fit-programs.h"

#include <gio/gio.h>
#include <string.h>

#include "base/fit-path.h"

/* The desktop's database of types knows few of those for Windows, which Wine runs all the same. */
static const char *const extensions[] = {
  "apk",  "appimage", "application", "appref-ms",  "appx",        "bash", "bat",     "chm",
  "cmd",  "com",      "command",     "cpl",        "csh",         "deb",  "desktop", "dll",
  "exe",  "fish",     "flatpak",     "flatpakref", "flatpakrepo", "hta",  "inf",     "jar",
  "jnlp", "js",       "jse",         "ksh",        "lnk",         "msc",  "msi",     "msix",
  "msp",  "php",      "pif",         "pl",         "ps1",         "py",   "pyc",     "pyw",
  "pyz",  "rb",       "reg",         "rpm",        "run",         "scf",  "scr",     "sh",
  "snap", "url",      "vbe",         "vbs",        "wsf",         "wsh",  "zsh",
};

/* With their subtypes: the first has most scripts. */
static const char *const content_types[] = {
  "application/x-executable",
  "application/x-sharedlib",
  "application/x-desktop",
  "application/x-java",
  "application/x-java-archive",
  "application/x-java-jnlp-file",
  "application/x-ms-dos-executable",
  "application/x-msdownload",
  "application/x-ms-shortcut",
  "application/x-msi",
  "application/x-mswinurl",
  "application/x-rpm",
  "application/vnd.debian.binary-package",
  "application/vnd.flatpak",
  "application/vnd.flatpak.ref",
  "application/vnd.flatpak.repo",
  "application/vnd.microsoft.portable-executable",
};

/* Any script, whatever runs it; programs for Linux; those for Windows, and its shortcuts. */
static const struct
{
  const char *bytes;
  gsize length;
} signatures[] = {
  { "#!", 2 },
  { "\177ELF", 4 },
  { "MZ", 2 },
  { "L\0\0\0\1\24\2\0", 8 },
};

static gboolean
is_program_type (const char *type)
{
  for (gsize i = 0; i < G_N_ELEMENTS (content_types); i++)
    if (g_content_type_is_a (type, content_types[i]))
      return TRUE;
  return FALSE;
}

gboolean
fit_programs_match_name (const char *path)
{
  g_autofree char *type = g_content_type_guess (path, NULL, 0, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (fit_path_has_extension (path, extensions[i]))
      return TRUE;
  return is_program_type (type);
}

gboolean
fit_programs_match_contents (const char *head, gsize length, gboolean is_executable)
{
  g_autofree char *type = g_content_type_guess (NULL, (const guchar *) head, length, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (length >= signatures[i].length &&
        memcmp (head, signatures[i].bytes, signatures[i].length) == 0)
      return TRUE;
  if (g_strstr_len (head, (gssize) length, "[Desktop Entry]") != NULL || is_program_type (type))
    return TRUE;
  /* On a share or a USB stick every file may be executable, so a PDF or a picture still opens. */
  return is_executable &&
         (g_content_type_is_unknown (type) || g_content_type_is_a (type, "text/plain"));
}
