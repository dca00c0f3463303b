#include "app/widgets/fit-layout.h"

#include "app/widgets/fit-labelling.h"
#include "base/fit-i18n.h"

#define RESOURCE_PATTERN "/io/github/fitout/Fitout/ui/%s.ui"

typedef struct
{
  GString *xml;
  gboolean is_translatable;
  char *context;
} Translation;

static void
append_escaped (GString *xml, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1);

  g_string_append (xml, escaped);
}

static void
start_element (GMarkupParseContext *parser, const char *element, const char **names,
               const char **values, gpointer user_data, GError **error)
{
  Translation *translation = user_data;

  g_string_append_printf (translation->xml, "<%s", element);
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
}

static void
end_element (GMarkupParseContext *parser, const char *element, gpointer user_data, GError **error)
{
  Translation *translation = user_data;

  g_string_append_printf (translation->xml, "</%s>", element);
  translation->is_translatable = FALSE;
  g_clear_pointer (&translation->context, g_free);
}

static void
add_text (GMarkupParseContext *parser, const char *start, gsize length, gpointer user_data,
          GError **error)
{
  Translation *translation = user_data;
  g_autofree char *text = g_strstrip (g_strndup (start, length));

  if (translation->is_translatable)
    append_escaped (translation->xml, fit_language_translate (fit_language_get_current (),
                                                              translation->context, text));
  else
    append_escaped (translation->xml, text);
}

static char *
translate_resource (const char *name)
{
  static const GMarkupParser parser = { start_element, end_element, add_text };
  g_autofree char *path = g_strdup_printf (RESOURCE_PATTERN, name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  Translation translation = { .xml = g_string_new (NULL) };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&parser, 0, &translation, NULL);

  if (bytes == NULL || !g_markup_parse_context_parse (context, g_bytes_get_data (bytes, NULL),
                                                      (gssize) g_bytes_get_size (bytes), &error))
    g_error ("%s: %s", path, error->message);
  return g_string_free (translation.xml, FALSE);
}

static const char *
get_translated (const char *name)
{
  static GHashTable *cache;
  g_autofree char *key =
      g_strjoin ("/", fit_language_get_code (fit_language_get_current ()), name, NULL);
  char *xml;

  if (cache == NULL)
    cache = g_hash_table_new (g_str_hash, g_str_equal);
  xml = g_hash_table_lookup (cache, key);
  if (xml == NULL)
    {
      xml = translate_resource (name);
      g_hash_table_insert (cache, g_steal_pointer (&key), xml);
    }
  return xml;
}

static void
finish_widgets (GtkWidget *widget, PangoLanguage *language)
{
  if (GTK_IS_BUTTON (widget))
    fit_name_button_by_label (GTK_BUTTON (widget));
  /* Chinese, Japanese and Korean share characters and draw them differently. */
  if (GTK_IS_LABEL (widget) || GTK_IS_TEXT (widget))
    pango_context_set_language (gtk_widget_get_pango_context (widget), language);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    finish_widgets (child, language);
}

static PangoLanguage *
get_text_language (void)
{
  return pango_language_from_string (fit_language_get_code (fit_language_get_current ()));
}

GtkBuilder *
fit_layout_load (const char *name)
{
  GtkBuilder *builder = gtk_builder_new_from_string (get_translated (name), -1);
  g_autoptr (GSList) objects = gtk_builder_get_objects (builder);

  for (GSList *link = objects; link != NULL; link = link->next)
    if (GTK_IS_WIDGET (link->data) && gtk_widget_get_parent (link->data) == NULL)
      finish_widgets (link->data, get_text_language ());
  return builder;
}

GtkBuilder *
fit_layout_apply (gpointer widget, GType type, const char *name)
{
  GtkBuilder *builder = gtk_builder_new ();
  g_autoptr (GError) error = NULL;

  if (!gtk_builder_extend_with_template (builder, widget, type, get_translated (name), -1, &error))
    g_error ("%s.ui: %s", name, error->message);
  finish_widgets (widget, get_text_language ());
  return builder;
}

gpointer
fit_layout_get (GtkBuilder *builder, const char *id)
{
  GObject *object = gtk_builder_get_object (builder, id);

  if (object == NULL)
    g_error ("The layout has no object called %s", id);
  return object;
}

void
fit_layout_add_styles (const char *name)
{
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();
  g_autofree char *path = g_strdup_printf ("/io/github/fitout/Fitout/ui/%s.css", name);

  gtk_css_provider_load_from_resource (provider, path);
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}
