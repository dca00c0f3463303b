#include "base/fit-xml.h"

#include <libxml/parser.h>

#include "base/fit-error.h"
#include "base/fit-file-reader.h"
#include "base/fit-i18n.h"

/* A tree takes about this many times the memory of its text. */
#define TREE_FACTOR 12

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlParserCtxt, xmlFreeParserCtxt)

/* Entities can only be declared there, so this rules out both loading and multiplying them. */
static void
stop_at_doctype (void *context, const xmlChar *name, const xmlChar *public_id,
                 const xmlChar *system_id)
{
  *(gboolean *) ((xmlParserCtxt *) context)->_private = TRUE;
  xmlStopParser (context);
}

xmlDoc *
fit_xml_parse (GBytes *bytes, GError **error)
{
  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);
  g_autoptr (xmlParserCtxt) parser = NULL;
  g_autoptr (xmlDoc) document = NULL;
  const xmlError *cause;
  gboolean has_doctype = FALSE;

  if (!fit_memory_check (size * TREE_FACTOR, error))
    return NULL;
  xmlInitParser ();
  parser = size <= G_MAXINT ? xmlNewParserCtxt () : NULL;
  if (parser == NULL)
    {
      fit_memory_fail (error);
      return NULL;
    }

  parser->_private = &has_doctype;
  parser->sax->internalSubset = stop_at_doctype;
  document = xmlCtxtReadMemory (parser, size > 0 ? text : "", (int) size, NULL, NULL,
                                XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                    XML_PARSE_COMPACT | XML_PARSE_BIG_LINES);
  if (document != NULL && !has_doctype)
    return g_steal_pointer (&document);

  cause = xmlCtxtGetLastError (parser);
  if (has_doctype)
    fit_fail (error, FIT_ERROR_FORMAT, "%s",
              _ ("The XML has a document type declaration (DOCTYPE), which Fitout does not read. "
                 "Remove it."));
  else
    fit_fail (error, FIT_ERROR_FORMAT, _ ("The XML is damaged or cut short on line %d."),
              cause != NULL ? MAX (cause->line, 1) : 1);
  return NULL;
}

static xmlNode *
find_from (xmlNode *node, const xmlChar *name)
{
  while (node != NULL && (node->type != XML_ELEMENT_NODE || !xmlStrEqual (node->name, name)))
    node = node->next;
  return node;
}

xmlNode *
fit_xml_first (xmlNode *parent, const char *name)
{
  return parent != NULL ? find_from (parent->children, (const xmlChar *) name) : NULL;
}

xmlNode *
fit_xml_next (xmlNode *element)
{
  return element != NULL ? find_from (element->next, element->name) : NULL;
}

static char *
take_string (xmlChar *text)
{
  char *copy = g_strdup ((const char *) text);

  xmlFree (text);
  return copy;
}

char *
fit_xml_dup_text (xmlNode *element)
{
  return element != NULL ? take_string (xmlNodeGetContent (element)) : NULL;
}

char *
fit_xml_dup_attribute (xmlNode *element, const char *name)
{
  return element != NULL ? take_string (xmlGetProp (element, (const xmlChar *) name)) : NULL;
}
