#include "review/bcf/fit-markup.h"

#include <string.h>

#include "review/bcf/fit-bcf-tag.h"

/* Fitout's namespace for UUIDs of version 5. Topics in people's files depend on it. */
#define GUID_NAMESPACE "\x6b\x1e\x52\xc7\x93\x0d\x4f\x68\xa1\x3c\x7e\x25\xd9\x84\xf0\x4b"

static const struct
{
  const char *parent_2_1; /* NULL for the root */
  const char *item_2_1;
  const char *parent_3_0;
  const char *wrapper_3_0;
  const char *item_3_0;
} lists[] = {
  [FIT_MARKUP_FILES] = { "Header", "File", "Header", "Files", "File" },
  [FIT_MARKUP_LINKS] = { "Topic", "ReferenceLink", "Topic", "ReferenceLinks", "ReferenceLink" },
  [FIT_MARKUP_LABELS] = { "Topic", "Labels", "Topic", "Labels", "Label" },
  [FIT_MARKUP_DOCUMENTS] = { "Topic", "DocumentReference", "Topic", "DocumentReferences",
                             "DocumentReference" },
  [FIT_MARKUP_RELATED] = { "Topic", "RelatedTopic", "Topic", "RelatedTopics", "RelatedTopic" },
  [FIT_MARKUP_COMMENTS] = { NULL, "Comment", "Topic", "Comments", "Comment" },
  [FIT_MARKUP_VIEWPOINTS] = { NULL, "Viewpoints", "Topic", "Viewpoints", "ViewPoint" },
};

static const char *const root_order[] = { "Header", "Topic", "Comment", "Viewpoints", NULL };
static const char *const topic_order[] = {
  "ReferenceLink",
  "ReferenceLinks",
  "Title",
  "Priority",
  "Index",
  "Labels",
  "CreationDate",
  "CreationAuthor",
  "ModifiedDate",
  "ModifiedAuthor",
  "DueDate",
  "AssignedTo",
  "Stage",
  "Description",
  "BimSnippet",
  "DocumentReference",
  "DocumentReferences",
  "RelatedTopic",
  "RelatedTopics",
  "Comments",
  "Viewpoints",
  NULL,
};
static const char *const comment_order[] = {
  "Date", "Author", "Comment", "Viewpoint", "ModifiedDate", "ModifiedAuthor", NULL,
};

xmlNode *
fit_markup_get_topic (xmlDoc *markup)
{
  return fit_xml_first (fit_tree_root (markup), "Topic");
}

static xmlNode *
find_wrapper (xmlDoc *markup, FitMarkupList list)
{
  return fit_xml_first (fit_xml_first (fit_tree_root (markup), lists[list].parent_3_0),
                        lists[list].wrapper_3_0);
}

static GPtrArray *
list_as_2_1 (xmlDoc *markup, FitMarkupList list)
{
  xmlNode *root = fit_tree_root (markup);
  xmlNode *parent =
      lists[list].parent_2_1 != NULL ? fit_xml_first (root, lists[list].parent_2_1) : root;
  GPtrArray *items = g_ptr_array_new ();

  /* "Labels" is a label in 2.1, and holds the labels in 3.0. */
  FIT_FOR_EACH_CHILD (item, parent, lists[list].item_2_1)
  if (list != FIT_MARKUP_LABELS || (item->children != NULL && xmlFirstElementChild (item) == NULL))
    g_ptr_array_add (items, item);
  return items;
}

GPtrArray *
fit_markup_list (xmlDoc *markup, FitMarkupList list)
{
  GPtrArray *items = list_as_2_1 (markup, list);

  g_ptr_array_extend_and_steal (items,
                                fit_tree_list (find_wrapper (markup, list), lists[list].item_3_0));
  return items;
}

xmlNode *
fit_markup_ensure_list (xmlDoc *markup, FitMarkupList list, FitBcfVersion version,
                        const char **name)
{
  xmlNode *root = fit_tree_root (markup);

  *name = version == FIT_BCF_3_0 ? lists[list].item_3_0 : lists[list].item_2_1;
  if (version == FIT_BCF_3_0)
    return fit_tree_ensure (fit_tree_ensure (root, lists[list].parent_3_0),
                            lists[list].wrapper_3_0);
  return lists[list].parent_2_1 != NULL ? fit_tree_ensure (root, lists[list].parent_2_1) : root;
}

static void
move_items (const GPtrArray *items, xmlNode *parent, const char *name)
{
  for (guint i = 0; i < items->len; i++)
    {
      fit_tree_rename (items->pdata[i], name);
      fit_tree_move (items->pdata[i], parent);
    }
}

static void
wrap (xmlDoc *markup, FitMarkupList list)
{
  g_autoptr (GPtrArray) items = list_as_2_1 (markup, list);
  const char *name;

  for (guint i = 0; i < items->len; i++)
    fit_tree_rename (items->pdata[i], lists[list].item_3_0);
  if (items->len > 0)
    move_items (items, fit_markup_ensure_list (markup, list, FIT_BCF_3_0, &name),
                lists[list].item_3_0);
}

static void
unwrap (xmlDoc *markup, FitMarkupList list)
{
  xmlNode *wrapper = find_wrapper (markup, list);
  g_autoptr (GPtrArray) items = fit_tree_list (wrapper, lists[list].item_3_0);
  const char *name;
  xmlNode *parent;

  if (wrapper == NULL || (items->len == 0 && wrapper->children != NULL))
    return;
  parent = fit_markup_ensure_list (markup, list, FIT_BCF_2_1, &name);
  move_items (items, parent, name);
  while (wrapper->children != NULL)
    fit_tree_move (wrapper->children, parent);
  fit_tree_remove (wrapper);
}

void
fit_markup_rearrange (xmlDoc *markup, FitBcfVersion version)
{
  xmlNode *header = fit_xml_first (fit_tree_root (markup), "Header");

  for (int list = 0; list < FIT_N_MARKUP_LISTS; list++)
    (version == FIT_BCF_3_0 ? wrap : unwrap) (markup, list);
  /* 2.1 allows no header without a file. */
  if (xmlFirstElementChild (header) == NULL)
    fit_tree_remove (header);
}

void
fit_markup_order (xmlDoc *markup)
{
  g_autoptr (GPtrArray) comments = fit_markup_list (markup, FIT_MARKUP_COMMENTS);

  fit_tree_order (fit_tree_root (markup), root_order);
  fit_tree_order (fit_markup_get_topic (markup), topic_order);
  for (guint i = 0; i < comments->len; i++)
    fit_tree_order (comments->pdata[i], comment_order);
}

gboolean
fit_markup_knows (const xmlNode *element)
{
  return g_strv_contains (root_order, (const char *) element->name) ||
         g_strv_contains (topic_order, (const char *) element->name);
}

void
fit_markup_repoint (xmlNode *parent, GHashTable *renamed)
{
  static const char *const references[] = { "Viewpoint", "Snapshot", "Reference",
                                            "ReferencedDocument", NULL };

  for (xmlNode *child = xmlFirstElementChild (parent); child != NULL;
       child = xmlNextElementSibling (child))
    {
      g_autofree char *path = g_strv_contains (references, (const char *) child->name)
                                  ? fit_xml_dup_text (child)
                                  : NULL;
      const char *new_path = path != NULL ? g_hash_table_lookup (renamed, g_strstrip (path)) : NULL;

      if (new_path != NULL)
        fit_tree_set_text (child, new_path);
      fit_markup_repoint (child, renamed);
    }
}

char *
fit_markup_dup_guid (xmlNode *element)
{
  g_autofree char *guid = fit_xml_dup_attribute (element, "Guid");

  if (guid == NULL || !g_uuid_string_is_valid (g_strstrip (g_strdelimit (guid, "{}", ' '))))
    return NULL;
  return g_ascii_strdown (guid, -1);
}

char *
fit_markup_derive_guid (const char *purpose, const char *name)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA1);
  const char *hex;

  g_checksum_update (checksum, (const guchar *) GUID_NAMESPACE, sizeof GUID_NAMESPACE - 1);
  g_checksum_update (checksum, (const guchar *) purpose, (gssize) strlen (purpose) + 1);
  g_checksum_update (checksum, (const guchar *) name, -1);
  hex = g_checksum_get_string (checksum);
  return g_strdup_printf ("%.8s-%.4s-5%.3s-%x%.3s-%.12s", hex, hex + 8, hex + 13,
                          8U | ((guint) g_ascii_xdigit_value (hex[16]) & 3U), hex + 17, hex + 20);
}

gint64
fit_markup_parse_time (const char *text)
{
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();
  g_autoptr (GDateTime) time = NULL;
  g_autofree char *whole = NULL;

  if (text == NULL)
    return 0;
  whole = g_strconcat (text, strpbrk (text, "Tt ") == NULL ? "T00:00:00" : "", NULL);
  time = g_date_time_new_from_iso8601 (whole, utc);
  if (time == NULL || g_date_time_to_unix (time) < 0)
    return 0;
  return g_date_time_to_unix (time) * G_USEC_PER_SEC + g_date_time_get_microsecond (time);
}

char *
fit_markup_format_time (gint64 time)
{
  g_autoptr (GDateTime) moment = g_date_time_new_from_unix_utc (time / G_USEC_PER_SEC);

  return moment != NULL ? g_date_time_format (moment, "%Y-%m-%dT%H:%M:%SZ")
                        : g_strdup ("1970-01-01T00:00:00Z");
}

gint64
fit_markup_get_time (xmlNode *parent, const char *name)
{
  g_autofree char *text = fit_tree_dup_text (parent, name);

  return fit_markup_parse_time (text);
}

void
fit_markup_set_time (xmlNode *parent, const char *name, gint64 time)
{
  g_autofree char *text = fit_markup_format_time (time);

  fit_tree_set (parent, name, text);
}

char *
fit_markup_identify_comment (xmlNode *comment)
{
  g_autofree char *text = fit_tree_dup_text (comment, "Comment");
  g_autofree char *author = fit_tree_dup_text (comment, "Author");
  g_autoptr (FitBcfTag) tag = fit_bcf_tag_parse (text);
  g_autoptr (GString) all = g_string_new (NULL);
  gint64 time = fit_markup_get_time (comment, "Date");

  /* A tag has a time of its own, which outlasts a tool that changes the author and date. */
  if (fit_bcf_tag_get (tag, "at") == NULL)
    g_string_printf (all, "%" G_GINT64_FORMAT "\n%s\n", time / G_USEC_PER_SEC,
                     author != NULL ? author : "");
  /* One without words is told apart by what it points at. */
  if (text == NULL)
    text = fit_markup_dup_guid (fit_xml_first (comment, "Viewpoint"));
  /* BCF 3.0 lets a tool collapse white space. */
  for (const char *at = text != NULL ? text : ""; *at != '\0'; at++)
    if (!g_ascii_isspace (*at))
      g_string_append_c (all, *at);
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, all->str, -1);
}
