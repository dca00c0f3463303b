#include "review/bcf/fit-bcf-vocabulary.h"

#include "review/bcf/fit-markup.h"

typedef enum
{
  TYPE,
  STATUS,
  PRIORITY,
  LABEL,
  USER,
  SNIPPET,
  STAGE,
  N_KINDS
} Kind;

/* A noted word is the digit of its kind, followed by the word. */
static const struct
{
  const char *type_2_1;
  const char *list_3_0;
  const char *item_3_0;
} kinds[] = {
  [TYPE] = { "TopicType", "TopicTypes", "TopicType" },
  [STATUS] = { "TopicStatus", "TopicStatuses", "TopicStatus" },
  [PRIORITY] = { "Priority", "Priorities", "Priority" },
  [LABEL] = { "TopicLabel", "TopicLabels", "TopicLabel" },
  [USER] = { "UserIdType", "Users", "User" },
  [SNIPPET] = { "SnippetType", "SnippetTypes", "SnippetType" },
  [STAGE] = { "Stage", "Stages", "Stage" },
};

/* Takes @word, which may be NULL. */
static void
note (GTree *words, Kind kind, char *word)
{
  if (word != NULL && *g_strstrip (word) != '\0')
    g_tree_insert (words, g_strdup_printf ("%d%s", kind, word), NULL);
  g_free (word);
}

void
fit_bcf_vocabulary_note_markup (FitBcf *self, xmlDoc *markup)
{
  xmlNode *topic = fit_markup_get_topic (markup);
  g_autoptr (GPtrArray) labels = fit_markup_list (markup, FIT_MARKUP_LABELS);
  g_autoptr (GPtrArray) comments = fit_markup_list (markup, FIT_MARKUP_COMMENTS);
  GTree *words = self->undeclared;

  note (words, TYPE, fit_xml_dup_attribute (topic, "TopicType"));
  note (words, STATUS, fit_xml_dup_attribute (topic, "TopicStatus"));
  note (words, PRIORITY, fit_tree_dup_text (topic, "Priority"));
  note (words, STAGE, fit_tree_dup_text (topic, "Stage"));
  note (words, SNIPPET, fit_xml_dup_attribute (fit_xml_first (topic, "BimSnippet"), "SnippetType"));
  note (words, USER, fit_tree_dup_text (topic, "CreationAuthor"));
  note (words, USER, fit_tree_dup_text (topic, "ModifiedAuthor"));
  note (words, USER, fit_tree_dup_text (topic, "AssignedTo"));
  for (guint i = 0; i < labels->len; i++)
    note (words, LABEL, fit_xml_dup_text (labels->pdata[i]));
  for (guint i = 0; i < comments->len; i++)
    {
      note (words, USER, fit_tree_dup_text (comments->pdata[i], "Author"));
      note (words, USER, fit_tree_dup_text (comments->pdata[i], "ModifiedAuthor"));
    }
}

static const char *
get_file_name (const FitBcf *self)
{
  g_autoptr (xmlDoc) project = NULL;
  g_autofree char *stated = NULL;
  const char *found;

  if (self->version == FIT_BCF_3_0)
    return FIT_BCF_EXTENSIONS_3_0;
  project = fit_bcf_load (self, NULL, FIT_BCF_PROJECT);
  stated = fit_tree_dup_text (fit_tree_root (project), "ExtensionSchema");
  found = fit_bcf_files_find (self->files, stated);
  return found != NULL && g_str_has_suffix (found, ".xsd") ? found : FIT_BCF_EXTENSIONS_2_1;
}

/* The element whose children are the words of @kind, or NULL. */
static xmlNode *
find_list (xmlDoc *extensions, FitBcfVersion version, Kind kind)
{
  xmlNode *root = fit_tree_root (extensions);

  if (version == FIT_BCF_3_0)
    return fit_xml_first (root, kinds[kind].list_3_0);
  FIT_FOR_EACH_CHILD (type, fit_xml_first (root, "redefine"), "simpleType")
  {
    g_autofree char *name = fit_xml_dup_attribute (type, "name");

    if (g_strcmp0 (name, kinds[kind].type_2_1) == 0)
      return fit_xml_first (type, "restriction");
  }
  return NULL;
}

static void
note_extensions (GTree *words, xmlDoc *extensions, FitBcfVersion version)
{
  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      xmlNode *list = find_list (extensions, version, kind);

      FIT_FOR_EACH_CHILD (item, list, kinds[kind].item_3_0)
      note (words, kind, fit_xml_dup_text (item));
      FIT_FOR_EACH_CHILD (item, list, "enumeration")
      note (words, kind, fit_xml_dup_attribute (item, "value"));
    }
}

void
fit_bcf_vocabulary_note_declared (FitBcf *self, const FitBcf *source)
{
  g_autoptr (xmlDoc) extensions = fit_bcf_load (source, NULL, get_file_name (source));

  note_extensions (self->undeclared, extensions, source->version);
}

static xmlDoc *
make_schema (void)
{
  xmlDoc *schema = fit_tree_new ("schema");
  xmlNode *root = fit_tree_root (schema);

  xmlSetNs (root, xmlNewNs (root, (const xmlChar *) "http://www.w3.org/2001/XMLSchema", NULL));
  fit_tree_set_attribute (fit_tree_add (root, "redefine", NULL), "schemaLocation", "markup.xsd");
  return schema;
}

static gboolean
add_to_schema (xmlDoc *schema, Kind kind, const char *word, gboolean is_new)
{
  xmlNode *list = find_list (schema, FIT_BCF_2_1, kind);

  if (list == NULL && is_new)
    {
      xmlNode *type =
          fit_tree_add (fit_xml_first (fit_tree_root (schema), "redefine"), "simpleType", NULL);

      fit_tree_set_attribute (type, "name", kinds[kind].type_2_1);
      list = fit_tree_add (type, "restriction", NULL);
      fit_tree_set_attribute (list, "base", kinds[kind].type_2_1);
    }
  else if (fit_xml_first (list, "enumeration") == NULL)
    return FALSE;
  fit_tree_set_attribute (fit_tree_add (list, "enumeration", NULL), "value", word);
  return TRUE;
}

/* A conversion writes them in any case, and so in the order of their schema. */
static void
declare (FitBcf *self, gboolean is_converting)
{
  g_autofree char *name = g_strdup (get_file_name (self));
  g_autoptr (xmlDoc) extensions = fit_bcf_load (self, NULL, name);
  g_autoptr (FitBcf) declared = fit_bcf_new (self->version);
  gboolean is_new = extensions == NULL;
  gboolean has_changed = is_new || is_converting;
  const char *order[N_KINDS + 1] = { NULL };

  if (is_new && !is_converting && self->version != FIT_BCF_3_0)
    return;
  if (is_new)
    extensions = self->version == FIT_BCF_3_0 ? fit_tree_new ("Extensions") : make_schema ();
  note_extensions (declared->undeclared, extensions, self->version);
  FIT_FOR_EACH_NODE (node, self->undeclared)
  {
    const char *noted = g_tree_node_key (node);
    Kind kind = *noted - '0';

    if (g_tree_lookup_node (declared->undeclared, noted) != NULL)
      continue;
    if (self->version == FIT_BCF_3_0)
      fit_tree_add (fit_tree_ensure (fit_tree_root (extensions), kinds[kind].list_3_0),
                    kinds[kind].item_3_0, noted + 1);
    has_changed |=
        self->version == FIT_BCF_3_0 || add_to_schema (extensions, kind, noted + 1, is_new);
  }
  g_tree_remove_all (self->undeclared);
  if (!has_changed)
    return;
  for (Kind kind = 0; kind < N_KINDS; kind++)
    order[kind] = kinds[kind].list_3_0;
  fit_tree_order (fit_tree_root (extensions), order);
  fit_bcf_files_put_tree (self->files, name, extensions);
}

void
fit_bcf_vocabulary_declare (FitBcf *self)
{
  declare (self, FALSE);
}

void
fit_bcf_vocabulary_create (FitBcf *self)
{
  declare (self, TRUE);
}
