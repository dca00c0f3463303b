#include "base/fit-xml.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

#include "base/fit-charset.h"
#include "base/fit-error.h"
#include "base/fit-i18n.h"
#include "base/fit-limits.h"
#include "base/fit-memory.h"

/* A tree takes about this many times the memory of its text. */
#define TREE_FACTOR 12
#define MAX_CHARACTER_BYTES 4
#define MAX_DECLARATION_BYTES 200
#define OPTIONS                                                                                    \
  (XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_COMPACT |                 \
   XML_PARSE_BIG_LINES)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlParserCtxt, xmlFreeParserCtxt)

typedef struct
{
  gboolean has_doctype;
  gboolean wants_only_root;
  char *root_name;
  const FitXmlVisitor *visitors;
  gpointer data;
  gboolean has_begun;
  guint64 n_kept_bytes; /* those read since an element was last freed */
  gboolean was_stopped;
  GError **error;
} Reading;

/* Entities can only be declared there, so this rules out both loading and multiplying them. */
static void
stop_at_doctype (void *context, const xmlChar *name, const xmlChar *public_id,
                 const xmlChar *system_id)
{
  Reading *reading = ((xmlParserCtxt *) context)->_private;

  reading->has_doctype = TRUE;
  if (reading->wants_only_root)
    reading->root_name = g_strdup ((const char *) name);
  xmlStopParser (context);
}

static void
stop_at_root (void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
              int n_namespaces, const xmlChar **namespaces, int n_attributes, int n_defaulted,
              const xmlChar **attributes)
{
  ((Reading *) ((xmlParserCtxt *) context)->_private)->root_name = g_strdup ((const char *) name);
  xmlStopParser (context);
}

static gboolean
is_named (const xmlNode *node, const char *name)
{
  return node != NULL && node->type == XML_ELEMENT_NODE &&
         xmlStrEqual (node->name, (const xmlChar *) name);
}

static void
visit_at_end (void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  xmlParserCtxt *parser = context;
  Reading *reading = parser->_private;
  const FitXmlVisitor *visitor = reading->visitors;
  xmlNode *element = parser->node;

  xmlSAX2EndElementNs (context, name, prefix, uri);
  while (visitor->name != NULL &&
         !(is_named (element, visitor->name) && is_named (element->parent, visitor->parent_name)))
    visitor++;
  if (reading->was_stopped || visitor->name == NULL)
    return;
  reading->was_stopped = !visitor->visit (element, reading->data, reading->error);
  reading->n_kept_bytes = 0;
  /* The siblings too, or the parser would add to a text that it takes to be the latest. */
  xmlNodeSetContent (element->parent, NULL);
  if (reading->was_stopped)
    xmlStopParser (parser);
}

/* Editors leave blank lines before the declaration, and save in another encoding than it names. So
 * being Unicode (without the escapes of ISO-2022) decides; otherwise @encoding is NULL. Returns the
 * text from its first tag on, and in @n_lines the lines that were skipped. */
static GBytes *
prepare (GBytes *bytes, const char **encoding, int *n_lines, GError **error)
{
  FitDecoded decoded;
  g_autoptr (GBytes) whole = NULL;
  const char *text;
  gsize start = 0;
  gsize size;

  if (!fit_charset_decode (bytes, FALSE, &decoded, error))
    return NULL;
  if (decoded.text != NULL && strchr (decoded.text, '\x1b') == NULL)
    *encoding = "UTF-8";
  whole = decoded.text != NULL ? g_bytes_new_take (decoded.text, strlen (decoded.text))
                               : g_bytes_ref (bytes);
  for (text = g_bytes_get_data (whole, &size); start < size && g_ascii_isspace (text[start]);
       start++)
    *n_lines += text[start] == '\n';
  return g_bytes_new_from_bytes (whole, start, size - start);
}

static gboolean
lacks_encoding (const char *text, gsize size)
{
  g_autofree char *head = g_strndup (text, MIN (size, MAX_DECLARATION_BYTES));
  gboolean is_converted =
      head != NULL && g_regex_match_simple ("^<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf-?8)", head,
                                            G_REGEX_RAW | G_REGEX_CASELESS, 0);
  const char *end;

  /* A text that is cut short may end within a character. */
  return !is_converted && size > 0 && !g_utf8_validate_len (text, size, &end) && *end != '\0' &&
         text + size - end >= MAX_CHARACTER_BYTES;
}

static gboolean
fail_parsing (xmlParserCtxt *parser, int n_skipped, GError **error)
{
  const xmlError *cause = xmlCtxtGetLastError (parser);

  if (((Reading *) parser->_private)->has_doctype)
    return fit_fail (
        error, FIT_ERROR_FORMAT, "%s",
        _ ("The XML has a document type declaration (DOCTYPE), which Fitout does not read. "
           "Remove it."));
  return fit_fail (error, FIT_ERROR_FORMAT, _ ("The XML is damaged or cut short on line %d."),
                   n_skipped + (cause != NULL ? MAX (cause->line, 1) : 1));
}

/* The line of the first one that XML forbids, or 0. */
static int
find_control_character (const char *text, gsize size)
{
  int line = 1;

  for (gsize i = 0; i < size; i++)
    if (text[i] == '\n')
      line++;
    else if ((guchar) text[i] < ' ' && text[i] != '\t' && text[i] != '\r')
      return i >= MAX_CHARACTER_BYTES ? line : 0; /* an earlier one is of a wide encoding */
  return 0;
}

#if LIBXML_VERSION >= 21200
typedef const xmlError Complaint;
#else
typedef xmlError Complaint;
#endif

static void
ignore_complaint (void *context, Complaint *complaint)
{
}

static void
ignore_message (void *context, const char *format, ...)
{
}

/* Despite XML_PARSE_NOERROR, a text that is too long or not in the encoding that it names would be
 * reported on standard error. These handlers are the thread's. */
static void
begin_quietly (void)
{
  xmlInitParser ();
  xmlSetStructuredErrorFunc (NULL, ignore_complaint);
  xmlSetGenericErrorFunc (NULL, ignore_message);
}

static xmlDoc *
parse (GBytes *bytes, Reading *reading)
{
  GError **error = reading->error;
  const char *encoding = NULL;
  int n_skipped = 0;
  g_autoptr (GBytes) prepared = prepare (bytes, &encoding, &n_skipped, error);
  gsize size = 0;
  const char *text = prepared != NULL ? g_bytes_get_data (prepared, &size) : NULL;
  g_autoptr (xmlParserCtxt) parser = NULL;
  g_autoptr (xmlDoc) document = NULL;
  int line;

  if (prepared == NULL || !fit_memory_check (size * TREE_FACTOR, error))
    return NULL;
  begin_quietly ();
  parser = size <= G_MAXINT ? xmlNewParserCtxt () : NULL;
  if (parser == NULL)
    {
      fit_memory_fail (error);
      return NULL;
    }

  parser->_private = reading;
  if (reading->wants_only_root)
    parser->sax->startElementNs = stop_at_root;
  parser->sax->internalSubset = stop_at_doctype;
  document = xmlCtxtReadMemory (parser, size > 0 ? text : "", (int) size, NULL, encoding,
                                OPTIONS | (encoding != NULL ? XML_PARSE_IGNORE_ENC : 0));
  if (document != NULL && !reading->has_doctype)
    return g_steal_pointer (&document);

  line = reading->has_doctype ? 0 : find_control_character (text, size);
  if (!reading->has_doctype && lacks_encoding (text, size))
    fit_fail (error, FIT_ERROR_FORMAT, "%s",
              _ ("The XML is not in UTF-8, and does not name its encoding. Save it as UTF-8."));
  else if (line > 0)
    fit_fail (
        error, FIT_ERROR_FORMAT,
        _ ("The XML has a control character on line %d, which XML does not allow. Remove it."),
        n_skipped + line);
  else
    fail_parsing (parser, n_skipped, error);
  return NULL;
}

xmlDoc *
fit_xml_parse (GBytes *bytes, GError **error)
{
  return parse (bytes, &(Reading){ .error = error });
}

gboolean
fit_xml_may_have_root (GBytes *bytes, const char *name)
{
  g_autoptr (GBytes) head =
      g_bytes_new_from_bytes (bytes, 0, MIN (g_bytes_get_size (bytes), FIT_HEAD_BYTES));
  g_autofree char *ascii = fit_charset_decode_head (head);
  Reading reading = { .wants_only_root = TRUE };
  g_autofree char *root = NULL;

  if (*g_strchug (ascii) != '<')
    return FALSE;
  xmlFreeDoc (parse (head, &reading));
  root = reading.root_name;
  return root == NULL || g_str_equal (root, name);
}

/* No @data is the end. */
static gboolean
push (gpointer target, const void *data, gsize length, GError **error)
{
  xmlParserCtxt *parser = target;
  Reading *reading = parser->_private;
  const char *text = data;
  const char *end;
  gboolean is_sound;

  for (; !reading->has_begun && length > 0 && g_ascii_isspace (*text); length--)
    text++;
  /* As in prepare(), being valid UTF-8 counts for more than a declaration. */
  if (!reading->has_begun && length > 0 &&
      (g_utf8_validate_len (text, length, &end) || text + length - end < MAX_CHARACTER_BYTES))
    xmlCtxtUseOptions (parser, OPTIONS | XML_PARSE_IGNORE_ENC);
  reading->has_begun |= length > 0;
  reading->n_kept_bytes += length;
  reading->error = error;
  if (!fit_memory_check (reading->n_kept_bytes * TREE_FACTOR, error))
    return FALSE;
  is_sound = xmlParseChunk (parser, text, (int) length, data == NULL) == 0;
  if (reading->was_stopped)
    return FALSE;
  return (is_sound && !reading->has_doctype) || fail_parsing (parser, 0, error);
}

gboolean
fit_xml_visit (FitProducer produce, gpointer source, const FitXmlVisitor *visitors, gpointer data,
               GError **error)
{
  g_autoptr (xmlParserCtxt) parser = NULL;
  Reading reading = { .visitors = visitors, .data = data };
  gboolean is_read;

  begin_quietly ();
  parser = xmlCreatePushParserCtxt (NULL, NULL, NULL, 0, NULL);
  if (parser == NULL)
    return fit_memory_fail (error);
  xmlCtxtUseOptions (parser, OPTIONS);
  parser->_private = &reading;
  parser->sax->endElementNs = visit_at_end;
  parser->sax->internalSubset = stop_at_doctype;
  is_read = produce (source, &(FitSink){ push, parser }, error) && push (parser, NULL, 0, error);
  xmlFreeDoc (parser->myDoc);
  return is_read;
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
