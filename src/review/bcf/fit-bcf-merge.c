/* Merges two BCF files. Lists become their union. Where a topic's own fields differ, the one that
 * was modified later has its way. */

#include "review/bcf/fit-bcf.h"

#include "review/bcf/fit-bcf-vocabulary.h"
#include "review/bcf/fit-markup.h"

static GHashTable *
texts_new (GDestroyNotify free_value)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_value);
}

static void
take_file (GTree *files, GTreeNode *file, const char *prefix, GHashTable *renamed)
{
  const char *name = g_tree_node_key (file);
  g_autofree char *used = fit_bcf_files_put_beside (files, name, g_tree_node_value (file));

  if (!g_str_equal (used, name))
    g_hash_table_insert (renamed, g_strconcat (prefix, name, NULL),
                         g_strconcat (prefix, used, NULL));
}

static char *
identify (xmlNode *item, FitMarkupList list)
{
  char *name = list == FIT_MARKUP_FILES ? fit_tree_dup_text (item, "Filename") : NULL;

  /* A reference to a document may have got its GUID in a conversion. */
  if (name == NULL && list != FIT_MARKUP_DOCUMENTS)
    name = fit_markup_dup_guid (item);
  if (name == NULL)
    name = fit_xml_dup_text (item);
  return name != NULL ? g_strstrip (name) : g_strdup ("");
}

static gboolean
unite_list (xmlDoc *base, xmlDoc *other, FitMarkupList list, FitBcfVersion version)
{
  g_autoptr (GPtrArray) present = fit_markup_list (base, list);
  g_autoptr (GPtrArray) offered = fit_markup_list (other, list);
  g_autoptr (GHashTable) known = texts_new (NULL);
  const char *name = NULL;
  xmlNode *parent = NULL;

  for (guint i = 0; i < present->len; i++)
    g_hash_table_add (known, identify (present->pdata[i], list));
  for (guint i = 0; i < offered->len; i++)
    if (g_hash_table_add (known, identify (offered->pdata[i], list)))
      {
        if (parent == NULL)
          parent = fit_markup_ensure_list (base, list, version, &name);
        fit_tree_rename (fit_tree_adopt (parent, offered->pdata[i]), name);
      }
  return parent != NULL;
}

/* The attributes that @base lacks, and the elements that no version of BCF has. */
static gboolean
take_unknown (xmlNode *base, xmlNode *other)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean has_gained = FALSE;

  for (xmlAttr *attribute = other->properties; attribute != NULL; attribute = attribute->next)
    if (xmlHasProp (base, attribute->name) == NULL)
      {
        xmlAttr *copy = xmlCopyProp (base, attribute);

        /* The copy names its parent, but is not yet among its attributes. */
        copy->parent = NULL;
        xmlAddChild (base, (xmlNode *) copy);
        has_gained = TRUE;
      }
  for (xmlNode *child = xmlFirstElementChild (base); child != NULL;
       child = xmlNextElementSibling (child))
    g_hash_table_add (names, (gpointer) child->name);
  for (xmlNode *child = xmlFirstElementChild (other); child != NULL;
       child = xmlNextElementSibling (child))
    if (!fit_markup_knows (child) && !g_hash_table_contains (names, child->name))
      has_gained |= fit_tree_adopt (base, child) != NULL;
  return has_gained;
}

typedef struct
{
  GHashTable *by_guid; /* these two give an xmlNode */
  GHashTable *by_identity;
} Comments;

static void
note_comment (Comments *comments, xmlNode *comment)
{
  char *guid = fit_markup_dup_guid (comment);

  if (guid != NULL)
    g_hash_table_insert (comments->by_guid, guid, comment);
  g_hash_table_insert (comments->by_identity, fit_markup_identify_comment (comment), comment);
}

/* Of two wordings under one GUID, a later edit replaces the earlier. Otherwise both are kept. */
static gboolean
unite_comments (xmlDoc *base, xmlDoc *other, FitBcfVersion version)
{
  g_autoptr (GPtrArray) present = fit_markup_list (base, FIT_MARKUP_COMMENTS);
  g_autoptr (GPtrArray) offered = fit_markup_list (other, FIT_MARKUP_COMMENTS);
  g_autoptr (GHashTable) by_guid = texts_new (NULL);
  g_autoptr (GHashTable) by_identity = texts_new (NULL);
  g_autoptr (GPtrArray) replaced =
      g_ptr_array_new_with_free_func ((GDestroyNotify) fit_tree_remove);
  Comments comments = { by_guid, by_identity };
  gboolean has_gained = FALSE;

  for (guint i = 0; i < present->len; i++)
    note_comment (&comments, present->pdata[i]);
  for (guint i = 0; i < offered->len; i++)
    {
      xmlNode *comment = offered->pdata[i];
      g_autofree char *identity = fit_markup_identify_comment (comment);
      g_autofree char *guid = fit_markup_dup_guid (comment);
      xmlNode *namesake = guid != NULL ? g_hash_table_lookup (by_guid, guid) : NULL;
      gint64 lead = fit_markup_get_time (comment, "ModifiedDate") -
                    fit_markup_get_time (namesake, "ModifiedDate");
      g_autofree char *text = fit_tree_dup_text (comment, "Comment");
      g_autofree char *known_text = fit_tree_dup_text (namesake, "Comment");
      g_autofree char *spare_guid = fit_markup_derive_guid ("comment", identity);
      const char *name;

      if (g_hash_table_contains (by_identity, identity) ||
          (namesake != NULL && (lead < 0 || g_strcmp0 (text, known_text) == 0)))
        continue;
      comment = fit_tree_adopt (fit_markup_ensure_list (base, FIT_MARKUP_COMMENTS, version, &name),
                                comment);
      if (namesake != NULL && lead > 0)
        g_ptr_array_add (replaced, namesake);
      else if (namesake != NULL)
        fit_tree_set_attribute (comment, "Guid", spare_guid);
      note_comment (&comments, comment);
      has_gained = TRUE;
    }
  return has_gained;
}

/* The name of the file that a viewpoint has for its @part, or NULL. */
static const char *
find_part (const FitBcfTopic *topic, xmlNode *viewpoint, const char *part)
{
  g_autofree char *stated = fit_tree_dup_text (viewpoint, part);

  return fit_bcf_files_find (topic->files, stated);
}

/* Notes in @renamed what @topic calls the files that it has already. A viewpoint never changes, so
 * where both have it the two differ only in their spelling. */
static void
find_repeated_files (const FitBcfTopic *topic, xmlDoc *base, const FitBcfTopic *offered,
                     xmlDoc *other, GHashTable *renamed)
{
  static const char *const parts[] = { "Viewpoint", "Snapshot" };
  g_autoptr (GPtrArray) ours = fit_markup_list (base, FIT_MARKUP_VIEWPOINTS);
  g_autoptr (GPtrArray) theirs = fit_markup_list (other, FIT_MARKUP_VIEWPOINTS);
  g_autoptr (GHashTable) known = texts_new (NULL);

  for (guint i = 0; i < ours->len; i++)
    g_hash_table_insert (known, identify (ours->pdata[i], FIT_MARKUP_VIEWPOINTS), ours->pdata[i]);
  for (guint i = 0; i < theirs->len; i++)
    for (gsize p = 0; p < G_N_ELEMENTS (parts); p++)
      {
        g_autofree char *guid = identify (theirs->pdata[i], FIT_MARKUP_VIEWPOINTS);
        const char *our = find_part (topic, g_hash_table_lookup (known, guid), parts[p]);
        const char *their = find_part (offered, theirs->pdata[i], parts[p]);

        if (our != NULL && their != NULL &&
            (g_str_equal (parts[p], "Viewpoint") ||
             g_bytes_equal (g_tree_lookup (topic->files, our),
                            g_tree_lookup (offered->files, their))))
          g_hash_table_insert (renamed, g_strdup (their), g_strdup (our));
      }
}

static gboolean
merge_topic (FitBcf *self, FitBcfTopic *topic, const FitBcfTopic *offered,
             GHashTable *renamed_outside)
{
  g_autoptr (xmlDoc) base = fit_bcf_load (self, topic, FIT_BCF_MARKUP);
  g_autoptr (xmlDoc) other = fit_bcf_load (self, offered, FIT_BCF_MARKUP);
  g_autoptr (GHashTable) renamed = texts_new (g_free);
  g_autofree char *guid = fit_xml_dup_attribute (fit_markup_get_topic (base), "Guid");
  int n_files = g_tree_nnodes (topic->files);
  gboolean has_gained;

  if (base == NULL || other == NULL)
    return FALSE;
  find_repeated_files (topic, base, offered, other, renamed);
  FIT_FOR_EACH_NODE (file, offered->files)
  if (!g_str_equal (g_tree_node_key (file), FIT_BCF_MARKUP) &&
      !g_hash_table_contains (renamed, g_tree_node_key (file)))
    take_file (topic->files, file, "", renamed);
  fit_markup_repoint (fit_tree_root (other), renamed);
  fit_markup_repoint (fit_tree_root (other), renamed_outside);

  has_gained = fit_markup_get_time (fit_markup_get_topic (other), "ModifiedDate") >
               fit_markup_get_time (fit_markup_get_topic (base), "ModifiedDate");
  if (has_gained)
    {
      xmlDoc *earlier = base;

      base = other;
      other = earlier;
      fit_tree_set_attribute (fit_markup_get_topic (base), "Guid", guid);
    }
  for (int list = 0; list < FIT_N_MARKUP_LISTS; list++)
    has_gained |= list == FIT_MARKUP_COMMENTS ? unite_comments (base, other, self->version)
                                              : unite_list (base, other, list, self->version);
  has_gained |= take_unknown (fit_tree_root (base), fit_tree_root (other));
  has_gained |= take_unknown (fit_markup_get_topic (base), fit_markup_get_topic (other));
  if (has_gained)
    fit_bcf_store_markup (self, topic, base);
  return has_gained || g_tree_nnodes (topic->files) > n_files;
}

static void
take_topic (FitBcf *self, const char *guid, const FitBcfTopic *offered, GHashTable *renamed)
{
  FitBcfTopic *topic = fit_bcf_add_topic (self, guid, offered->folder);
  g_autoptr (xmlDoc) markup = fit_bcf_load (self, offered, FIT_BCF_MARKUP);

  FIT_FOR_EACH_NODE (file, offered->files)
  fit_bcf_files_put (topic->files, g_tree_node_key (file), g_tree_node_value (file));
  fit_bcf_vocabulary_note_markup (self, markup);
  if (markup != NULL && g_hash_table_size (renamed) > 0)
    {
      fit_markup_repoint (fit_tree_root (markup), renamed);
      fit_bcf_store_markup (self, topic, markup);
    }
}

static void
unite_documents (FitBcf *self, const FitBcf *other)
{
  g_autoptr (xmlDoc) list = fit_bcf_load (self, NULL, FIT_BCF_DOCUMENTS);
  g_autoptr (xmlDoc) offered = fit_bcf_load (other, NULL, FIT_BCF_DOCUMENTS);
  g_autoptr (GHashTable) known = texts_new (NULL);
  xmlNode *documents = list != NULL ? fit_tree_ensure (fit_tree_root (list), "Documents") : NULL;
  gboolean has_gained = FALSE;

  FIT_FOR_EACH_CHILD (item, documents, "Document")
  g_hash_table_add (known, identify (item, FIT_MARKUP_RELATED));
  FIT_FOR_EACH_CHILD (item, fit_xml_first (fit_tree_root (offered), "Documents"), "Document")
  if (documents != NULL && g_hash_table_add (known, identify (item, FIT_MARKUP_RELATED)))
    has_gained |= fit_tree_adopt (documents, item) != NULL;
  if (has_gained)
    fit_bcf_files_put_tree (self->files, FIT_BCF_DOCUMENTS, list);
}

/* Extensions that come with the other file must allow this one's topics too. */
static void
note_all_topics (FitBcf *self)
{
  FIT_FOR_EACH_NODE (node, self->topics)
  {
    g_autoptr (xmlDoc) markup = fit_bcf_load (self, g_tree_node_value (node), FIT_BCF_MARKUP);

    fit_bcf_vocabulary_note_markup (self, markup);
  }
}

gboolean
fit_bcf_merge (FitBcf *self, const FitBcf *other)
{
  static const char *const only_once[] = { FIT_BCF_VERSION_FILE,   FIT_BCF_PROJECT,
                                           FIT_BCF_DOCUMENTS,      FIT_BCF_EXTENSIONS_2_1,
                                           FIT_BCF_EXTENSIONS_3_0, NULL };
  g_autoptr (FitBcf) offered = fit_bcf_copy (other);
  g_autoptr (GHashTable) renamed = texts_new (g_free);
  int n_files = g_tree_nnodes (self->files);
  gboolean has_gained;

  fit_bcf_add_notices_of (offered, other);
  fit_bcf_convert (offered, self->version);
  fit_bcf_add_notices_of (self, offered);
  g_tree_remove (offered->files, FIT_BCF_VERSION_FILE);
  FIT_FOR_EACH_NODE (file, offered->files)
  if (!g_strv_contains (only_once, g_tree_node_key (file)) ||
      g_tree_lookup (self->files, g_tree_node_key (file)) == NULL)
    take_file (self->files, file, "../", renamed);
  has_gained = g_tree_nnodes (self->files) > n_files;
  if (has_gained)
    note_all_topics (self);
  unite_documents (self, offered);
  fit_bcf_vocabulary_note_declared (self, offered);

  FIT_FOR_EACH_NODE (node, offered->topics)
  {
    FitBcfTopic *topic = g_tree_lookup (self->topics, g_tree_node_key (node));

    if (topic == NULL)
      take_topic (self, g_tree_node_key (node), g_tree_node_value (node), renamed);
    has_gained |= topic == NULL || merge_topic (self, topic, g_tree_node_value (node), renamed);
  }
  return has_gained;
}
