#include "model/document/fit-file-sort.h"

#include <string.h>

#include "base/fit-charset.h"
#include "base/fit-path.h"
#include "base/fit-zip.h"
#include "ifc/fit-container.h"

#define PNG_MAGIC "\x89PNG\r\n\x1a\n"
#define ODS_TYPE "application/vnd.oasis.opendocument.spreadsheet"

typedef struct
{
  const char *text;
  FitFileSort sort;
} Sign;

/* Each list ends with NULL. */
static const char *const extensions[FIT_N_FILE_SORTS][7] = {
  [FIT_FILE_MODEL] = { "ifc", "ifczip" },
  [FIT_FILE_TABLE] = { "xlsx", "xlsm", "xls", "ods", "csv", "tsv" },
  [FIT_FILE_CHANGES] = { "json" },
  [FIT_FILE_REQUIREMENTS] = { "ids" },
  [FIT_FILE_DEFINITIONS] = { "xml", "ifcxml" },
  [FIT_FILE_REVIEW] = { FIT_FILE_REVIEW_EXTENSION, FIT_FILE_REVIEW_OLD_EXTENSION },
  [FIT_FILE_REPORT] = { "pdf", "html", "htm" },
  [FIT_FILE_PICTURE] = { "png", "svg" },
};

static const Sign root_elements[] = {
  { "ids", FIT_FILE_REQUIREMENTS },
  { "PropertySetDef", FIT_FILE_DEFINITIONS },
  { "html", FIT_FILE_REPORT },
  { "svg", FIT_FILE_PICTURE },
};

static const Sign member_names[] = {
  { "bcf.version", FIT_FILE_REVIEW },
  { "markup.bcf", FIT_FILE_REVIEW },
  { "workbook.xml", FIT_FILE_TABLE },
};

static FitFileSort
look_up (const Sign *signs, gsize n_signs, const char *text)
{
  for (gsize i = 0; text != NULL && i < n_signs; i++)
    if (g_ascii_strcasecmp (text, signs[i].text) == 0)
      return signs[i].sort;
  return FIT_FILE_UNKNOWN;
}

FitFileSort
fit_file_sort_of_name (const char *path)
{
  for (FitFileSort sort = 0; sort < FIT_N_FILE_SORTS; sort++)
    for (const char *const *extension = extensions[sort]; *extension != NULL; extension++)
      if (fit_path_has_extension (path, *extension))
        return sort;
  return FIT_FILE_UNKNOWN;
}

static gboolean
starts_with (GBytes *bytes, const char *text)
{
  return g_bytes_get_size (bytes) >= strlen (text) &&
         memcmp (g_bytes_get_data (bytes, NULL), text, strlen (text)) == 0;
}

/* A review or a workbook may have a model among its attachments. */
static FitFileSort
sort_archive (const char *path)
{
  g_autoptr (GBytes) archive = fit_file_read (path, NULL, NULL, NULL);
  g_autoptr (GPtrArray) members = archive != NULL ? fit_zip_list (archive, NULL) : NULL;
  guint n_models = 0;

  for (guint i = 0; members != NULL && i < members->len; i++)
    {
      const FitZipMember *member = members->pdata[i];
      g_autofree char *name = g_path_get_basename (g_strdelimit (member->name, "\\", '/'));
      FitFileSort sort = look_up (member_names, G_N_ELEMENTS (member_names), name);

      if (sort != FIT_FILE_UNKNOWN)
        return sort;
      if (g_str_equal (name, "mimetype") && starts_with (member->head, ODS_TYPE))
        return FIT_FILE_TABLE;
      n_models += fit_step_file_recognise (member->head);
    }
  return n_models == 1 ? FIT_FILE_MODEL : FIT_FILE_UNKNOWN;
}

static FitFileSort
sort_markup (const char *text)
{
  g_autoptr (GRegex) first_element = g_regex_new (
      "^(?:\\s++|<!--.*?-->|<[?!][^>]*+>)*+<(?:\\w+:)?([\\w.-]+)", G_REGEX_DOTALL, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *name =
      g_regex_match (first_element, text, 0, &match) ? g_match_info_fetch (match, 1) : NULL;

  return look_up (root_elements, G_N_ELEMENTS (root_elements), name);
}

/* Any text could pass for delimited, so its name must say so too. */
static gboolean
is_delimited (const char *path, const char *text)
{
  return fit_file_sort_of_name (path) == FIT_FILE_TABLE &&
         g_regex_match_simple ("^[^\\x01-\\x08\\n]*[,;\\t]", text, 0, 0);
}

FitFileSort
fit_file_sort_of_contents (const char *path)
{
  g_autoptr (GBytes) head = fit_file_read_head (path);
  g_autofree char *text = head != NULL ? fit_charset_decode_head (head) : NULL;

  if (head == NULL)
    return FIT_FILE_UNKNOWN;
  if (fit_zip_recognise (head))
    return sort_archive (path);
  if (fit_step_file_recognise (head))
    return fit_container_check_head (head, NULL) ? FIT_FILE_MODEL : FIT_FILE_UNKNOWN;
  if (g_str_has_prefix (text, "%PDF-"))
    return FIT_FILE_REPORT;
  if (starts_with (head, PNG_MAGIC))
    return FIT_FILE_PICTURE;
  if (*g_strchug (text) == '<')
    return sort_markup (text);
  if (*text == '{' || *text == '[')
    return strstr (text, "\"fitout-change-set\"") != NULL ? FIT_FILE_CHANGES : FIT_FILE_UNKNOWN;
  return is_delimited (path, text) ? FIT_FILE_TABLE : FIT_FILE_UNKNOWN;
}
