#include "review/bcf/fit-tree.h"

#include <string.h>

#include "base/fit-text.h"

#define XML(text) ((const xmlChar *) (text))
#define STASH_PREFIX "fitout/1 "

xmlDoc *
fit_tree_new (const char *root)
{
  xmlDoc *document = xmlNewDoc (XML ("1.0"));

  xmlDocSetRootElement (document, xmlNewDocNode (document, NULL, XML (root), NULL));
  return document;
}

/* Indentation is laid out afresh on writing. Text among elements stays as it is. */
static void
drop_indentation (xmlNode *element)
{
  gboolean is_indented = xmlFirstElementChild (element) != NULL;
  xmlNode *next;

  for (xmlNode *child = element->children; child != NULL; child = child->next)
    if (child->type == XML_TEXT_NODE && !xmlIsBlankNode (child))
      is_indented = FALSE;
  for (xmlNode *child = element->children; is_indented && child != NULL; child = next)
    {
      next = child->next;
      if (child->type == XML_TEXT_NODE)
        fit_tree_remove (child);
      else if (child->type == XML_ELEMENT_NODE)
        drop_indentation (child);
    }
}

xmlDoc *
fit_tree_load (GBytes *bytes)
{
  g_autoptr (xmlDoc) parsed = bytes != NULL ? fit_xml_parse (bytes, NULL) : NULL;
  /* The parser's tree is compact, which rules out editing it. */
  xmlDoc *document = parsed != NULL ? xmlCopyDoc (parsed, 1) : NULL;

  if (document != NULL)
    drop_indentation (fit_tree_root (document));
  return document;
}

GBytes *
fit_tree_to_bytes (xmlDoc *document)
{
  xmlChar *text = NULL;
  int length = 0;
  GBytes *bytes;

  xmlDocDumpFormatMemoryEnc (document, &text, &length, "UTF-8", 1);
  bytes = g_bytes_new (text, length);
  xmlFree (text);
  return bytes;
}

xmlNode *
fit_tree_root (xmlDoc *document)
{
  return document != NULL ? xmlDocGetRootElement (document) : NULL;
}

char *
fit_tree_clean_text (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GString) clean = g_string_new (NULL);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      if ((c == '\r' && at[1] != '\n') || c == '\v' || c == '\f')
        g_string_append_c (clean, '\n');
      else if (c == '\n' || c == '\t' || (!g_unichar_iscntrl (c) && c != 0xfffe && c != 0xffff))
        g_string_append_unichar (clean, c);
    }
  return fit_text_trim (clean->str);
}

gboolean
fit_tree_is_named (const xmlNode *node, const char *name)
{
  return node != NULL && node->type == XML_ELEMENT_NODE && xmlStrEqual (node->name, XML (name));
}

char *
fit_tree_dup_text (xmlNode *parent, const char *name)
{
  g_autofree char *text = fit_xml_dup_text (fit_xml_first (parent, name));

  return text != NULL && *g_strstrip (text) != '\0' ? g_steal_pointer (&text) : NULL;
}

gboolean
fit_tree_is_true (xmlNode *element, const char *attribute)
{
  g_autofree char *value = fit_xml_dup_attribute (element, attribute);

  return value != NULL && (g_ascii_strcasecmp (value, "true") == 0 || g_str_equal (value, "1"));
}

GPtrArray *
fit_tree_list (xmlNode *parent, const char *name)
{
  GPtrArray *children = g_ptr_array_new ();

  FIT_FOR_EACH_CHILD (child, parent, name)
  g_ptr_array_add (children, child);
  return children;
}

void
fit_tree_set_text (xmlNode *element, const char *text)
{
  g_autofree char *clean = text != NULL ? fit_tree_clean_text (text) : NULL;

  xmlNodeSetContent (element, NULL);
  if (clean != NULL)
    xmlNodeAddContent (element, XML (clean));
}

xmlNode *
fit_tree_add (xmlNode *parent, const char *name, const char *text)
{
  xmlNode *child = xmlNewChild (parent, NULL, XML (name), NULL);

  fit_tree_set_text (child, text);
  return child;
}

xmlNode *
fit_tree_ensure (xmlNode *parent, const char *name)
{
  xmlNode *child = fit_xml_first (parent, name);

  return child != NULL ? child : fit_tree_add (parent, name, NULL);
}

xmlNode *
fit_tree_set (xmlNode *parent, const char *name, const char *text)
{
  xmlNode *child = fit_tree_ensure (parent, name);

  fit_tree_set_text (child, text);
  return child;
}

void
fit_tree_set_attribute (xmlNode *element, const char *name, const char *value)
{
  g_autofree char *clean = value != NULL ? fit_tree_clean_text (value) : NULL;

  if (clean != NULL)
    xmlSetProp (element, XML (name), XML (clean));
  else
    xmlUnsetProp (element, XML (name));
}

void
fit_tree_rename (xmlNode *element, const char *name)
{
  xmlNodeSetName (element, XML (name));
}

static void
append (xmlNode *parent, xmlNode *node)
{
  xmlUnlinkNode (node);
  xmlAddChild (parent, node);
}

void
fit_tree_move (xmlNode *node, xmlNode *parent)
{
  if (node == NULL)
    return;
  /* A copy brings along the namespaces that its old parent declared. */
  fit_tree_adopt (parent, node);
  fit_tree_remove (node);
}

xmlNode *
fit_tree_adopt (xmlNode *parent, xmlNode *node)
{
  return xmlAddChild (parent, xmlDocCopyNode (node, parent->doc, 1));
}

void
fit_tree_remove (xmlNode *node)
{
  xmlUnlinkNode (node);
  xmlFreeNode (node);
}

void
fit_tree_order (xmlNode *parent, const char *const *names)
{
  g_autoptr (GPtrArray) order = g_ptr_array_new ();

  if (parent == NULL)
    return;
  for (const char *const *name = names; *name != NULL; name++)
    g_ptr_array_extend_and_steal (order, fit_tree_list (parent, *name));
  for (xmlNode *child = xmlFirstElementChild (parent); child != NULL;
       child = xmlNextElementSibling (child))
    if (!g_strv_contains (names, (const char *) child->name))
      g_ptr_array_add (order, child);
  for (guint i = 0; i < order->len; i++)
    append (parent, order->pdata[i]);
}

void
fit_tree_stash (xmlNode *element, const char *name, const char *value)
{
  g_autoptr (GString) text = g_string_new (STASH_PREFIX);

  g_string_append_printf (text, "%s=", name);
  g_string_append_uri_escaped (text, value, NULL, FALSE);
  /* Two hyphens would end the comment. */
  g_string_replace (text, "-", "%2D", 0);
  xmlAddChild (element, xmlNewDocComment (element->doc, XML (text->str)));
}

char *
fit_tree_unstash (xmlNode *element, const char *name)
{
  g_autofree char *prefix = g_strconcat (STASH_PREFIX, name, "=", NULL);

  for (xmlNode *child = element != NULL ? element->children : NULL; child != NULL;
       child = child->next)
    if (child->type == XML_COMMENT_NODE && child->content != NULL &&
        g_str_has_prefix ((const char *) child->content, prefix))
      {
        char *value = g_uri_unescape_string ((const char *) child->content + strlen (prefix), NULL);

        fit_tree_remove (child);
        return value;
      }
  return NULL;
}
