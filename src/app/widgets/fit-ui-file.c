#include "app/widgets/fit-ui-file.h"

#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-tooltip.h"
#include "app/workarounds/fit-button-names.h"
#include "app/workarounds/fit-dialog-mends.h"
#include "base/fit-i18n.h"

#define RESOURCE_PATTERN "/io/github/fitout/Fitout/ui/%s.ui"

/* A .ui file in one language. Its tooltips are taken out, for fit_tooltip_set(). */
typedef struct
{
  GString *xml;
  GHashTable *tooltips; /* by their object's id */
} Translated;

typedef struct
{
  GString *xml;
  GHashTable *tooltips;
  GPtrArray *ids; /* of the objects that are open, the innermost last */
  gboolean is_tooltip;
  gboolean is_translatable;
  char *context;
} Translation;

static void
append_escaped (GString *xml, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1);

  g_string_append (xml, escaped);
}

static const char *
find_attribute (const char **names, const char **values, const char *name)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal (names[i], name))
      return values[i];
  return NULL;
}

static gboolean
is_object (const char *element)
{
  return g_str_equal (element, "object") || g_str_equal (element, "template");
}

/* An object without an id gets one. A template goes by its class. */
static void
open_object (Translation *translation, const char *element, const char **names, const char **values)
{
  const char *given =
      find_attribute (names, values, g_str_equal (element, "object") ? "id" : "class");
  char *id =
      given != NULL ? g_strdup (given) : g_strdup_printf ("unnamed-%zu", translation->xml->len);

  if (given == NULL)
    g_string_append_printf (translation->xml, " id=\"%s\"", id);
  g_ptr_array_add (translation->ids, id);
}

static void
start_element (GMarkupParseContext *parser, const char *element, const char **names,
               const char **values, gpointer user_data, GError **error)
{
  Translation *translation = user_data;

  gsize start = translation->xml->len;

  g_string_append_printf (translation->xml, "<%s", element);
  if (is_object (element))
    open_object (translation, element, names, values);
  for (guint i = 0; names[i] != NULL; i++)
    {
      if (g_str_equal (names[i], "translatable"))
        translation->is_translatable = g_str_equal (values[i], "yes");
      else if (g_str_equal (names[i], "context"))
        translation->context = g_strdup (values[i]);
      else if (!g_str_equal (names[i], "comments"))
        {
          g_string_append_printf (translation->xml, " %s=\"", names[i]);
          append_escaped (translation->xml, values[i]);
          g_string_append_c (translation->xml, '"');
        }
    }
  g_string_append_c (translation->xml, '>');
  translation->is_tooltip = g_str_equal (element, "property") &&
                            g_strcmp0 (find_attribute (names, values, "name"), "tooltip-text") == 0;
  if (translation->is_tooltip)
    g_string_truncate (translation->xml, start);
}

static void
end_element (GMarkupParseContext *parser, const char *element, gpointer user_data, GError **error)
{
  Translation *translation = user_data;

  if (!translation->is_tooltip)
    g_string_append_printf (translation->xml, "</%s>", element);
  if (is_object (element))
    g_ptr_array_remove_index (translation->ids, translation->ids->len - 1);
  translation->is_tooltip = translation->is_translatable = FALSE;
  g_clear_pointer (&translation->context, g_free);
}

static void
add_text (GMarkupParseContext *parser, const char *start, gsize length, gpointer user_data,
          GError **error)
{
  Translation *translation = user_data;
  g_autofree char *text = g_strstrip (g_strndup (start, length));
  const char *shown =
      translation->is_translatable
          ? fit_language_translate (fit_language_get_current (), translation->context, text)
          : text;

  if (translation->is_tooltip)
    g_hash_table_insert (translation->tooltips,
                         g_strdup (translation->ids->pdata[translation->ids->len - 1]),
                         g_strdup (shown));
  else
    append_escaped (translation->xml, shown);
}

static Translated *
translate_resource (const char *name)
{
  static const GMarkupParser parser = { start_element, end_element, add_text };
  g_autofree char *path = g_strdup_printf (RESOURCE_PATTERN, name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  g_autoptr (GPtrArray) ids = g_ptr_array_new_with_free_func (g_free);
  Translation translation = { g_string_new (NULL), g_hash_table_new (g_str_hash, g_str_equal),
                              ids };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&parser, 0, &translation, NULL);

  if (bytes == NULL || !g_markup_parse_context_parse (context, g_bytes_get_data (bytes, NULL),
                                                      (gssize) g_bytes_get_size (bytes), &error))
    g_error ("%s: %s", path, error->message);
  return g_memdup2 (&(Translated){ translation.xml, translation.tooltips }, sizeof (Translated));
}

static const Translated *
get_translated (const char *name)
{
  static GHashTable *cache;
  g_autofree char *key =
      g_strjoin ("/", fit_language_get_code (fit_language_get_current ()), name, NULL);
  Translated *file;

  if (cache == NULL)
    cache = g_hash_table_new (g_str_hash, g_str_equal);
  file = g_hash_table_lookup (cache, key);
  if (file == NULL)
    {
      file = translate_resource (name);
      g_hash_table_insert (cache, g_steal_pointer (&key), file);
    }
  return file;
}

static void
add_tooltip (gpointer id, gpointer text, gpointer builder)
{
  fit_tooltip_set (fit_ui_file_get (builder, id), text);
}

static void
finish_widgets (GtkWidget *widget)
{
  if (GTK_IS_BUTTON (widget))
    fit_button_names_take_label (GTK_BUTTON (widget));
  if (ADW_IS_MESSAGE_DIALOG (widget))
    fit_dialog_mend_heading (ADW_MESSAGE_DIALOG (widget));
  if (GTK_IS_LABEL (widget) || GTK_IS_TEXT (widget))
    fit_plain_text_set_language (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    finish_widgets (child);
}

GtkBuilder *
fit_ui_file_load (const char *name)
{
  const Translated *file = get_translated (name);
  GtkBuilder *builder = gtk_builder_new_from_string (file->xml->str, -1);
  g_autoptr (GSList) objects = gtk_builder_get_objects (builder);

  g_hash_table_foreach (file->tooltips, add_tooltip, builder);
  for (GSList *link = objects; link != NULL; link = link->next)
    if (GTK_IS_WIDGET (link->data) && gtk_widget_get_parent (link->data) == NULL)
      finish_widgets (link->data);
  return builder;
}

GtkBuilder *
fit_ui_file_apply (gpointer widget, GType type, const char *name)
{
  const Translated *file = get_translated (name);
  GtkBuilder *builder = gtk_builder_new ();
  g_autoptr (GError) error = NULL;

  if (!gtk_builder_extend_with_template (builder, widget, type, file->xml->str, -1, &error))
    g_error ("%s.ui: %s", name, error->message);
  g_hash_table_foreach (file->tooltips, add_tooltip, builder);
  finish_widgets (widget);
  return builder;
}

gpointer
fit_ui_file_get (GtkBuilder *builder, const char *id)
{
  GObject *object = gtk_builder_get_object (builder, id);

  if (object == NULL)
    g_error ("The file has no object called %s", id);
  return object;
}

void
fit_ui_file_connect (GtkBuilder *builder, const char *id, const char *signal, GCallback callback,
                     gpointer target)
{
  g_signal_connect_swapped (fit_ui_file_get (builder, id), signal, callback, target);
}
