#include "app/window/fit-header.h"

#include <string.h>

#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-measure.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "app/window/fit-view-stack.h"
#include "base/fit-path-text.h"
#include "base/fit-signal.h"
#include "session/fit-settings.h"

/* Beyond the little that the title insists on. */
#define TITLE_ROOM 70
#define LANGUAGE_ICON "preferences-desktop-locale-symbolic"

/* As the header gets narrower, labels give way to icons in this order. */
typedef enum
{
  STYLE_LABELS,
  STYLE_VIEW_LABELS,
  STYLE_ICONS,
} Style;

struct _FitHeader
{
  GtkBox parent_instance;
  FitSession *session;
  FitBreakpoint *breakpoint;
  FitHeaderLayout layout;
  int widths[STYLE_ICONS]; /* what each style needs; 0 until measured */
  guint fitting_source;

  GtkWidget *sidebar_bar;
  GtkWidget *separator;
  AdwHeaderBar *bar;
  AdwWindowTitle *title;
  GtkWidget *view_button;
  GtkLabel *view_label;
  GtkWidget *narrow_open_button;
  GtkWidget *back_button;
  GtkWidget *history_buttons;
  GtkWidget *view_buttons;
  GtkMenuButton *language_button;
  GtkButton *save_button;
  GMenu *recent_menu;
};

G_DEFINE_FINAL_TYPE (FitHeader, fit_header, GTK_TYPE_BOX)

static void
append_item (GMenu *menu, const char *text, const char *action, const char *target)
{
  g_autoptr (GString) label = g_string_new (text);
  g_autoptr (GMenuItem) item = NULL;

  /* An underscore would mark a mnemonic. */
  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, action, "s", target);
  g_menu_append_item (menu, item);
}

static void
update_recent_menu (FitHeader *self)
{
  g_auto (GStrv) paths = fit_settings_list_recent ();

  g_menu_remove_all (self->recent_menu);
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (GFile) file = g_file_new_for_path (paths[i]);
      g_autofree char *uri = g_file_get_uri (file);
      g_autofree char *name = fit_path_text_name (paths[i]);

      append_item (self->recent_menu, name, "app.open", uri);
    }
}

static void
offer_views (FitHeader *self, GMenu *menu)
{
  for (const FitViewInfo *info = fit_view_stack_list (); info->name != NULL; info++)
    {
      GtkWidget *button = gtk_toggle_button_new ();
      g_autofree char *action = g_strconcat ("win.view::", info->name, NULL);

      g_menu_append (menu, _ (info->menu_label), action);
      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", info->name);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.view");
      gtk_box_append (GTK_BOX (self->view_buttons), button);
    }
}

static void
fill_menus (FitHeader *self, GtkBuilder *builder)
{
  offer_views (self, fit_ui_file_get (builder, "view_menu"));
  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      append_item (fit_ui_file_get (builder, "languages"), fit_language_get_name (*language),
                   "app.language", fit_language_get_code (*language));
      if (*language != fit_language_get_current ())
        append_item (fit_ui_file_get (builder, "second_languages"),
                     fit_language_get_name (*language), "app.second-language",
                     fit_language_get_code (*language));
    }
  update_recent_menu (self);
  /* Centred under its button, it would hang out of the window. */
  gtk_widget_set_halign (
      GTK_WIDGET (gtk_menu_button_get_popover (fit_ui_file_get (builder, "menu_button"))),
      GTK_ALIGN_END);
}

static void
name_buttons (FitHeader *self, GtkBuilder *builder)
{
  fit_accessible_set_name (fit_ui_file_get (builder, "menu_button"), _ ("Main Menu"));
  fit_accessible_set_name (self->view_button, _ ("Switch View"));
  fit_accessible_set_name (gtk_widget_get_last_child (fit_ui_file_get (builder, "open_button")),
                           _ ("Recent Files"));
  fit_accessible_set_name (gtk_widget_get_first_child (self->narrow_open_button),
                           _ ("Open a Model"));
  fit_accessible_set_name (gtk_widget_get_last_child (self->narrow_open_button),
                           _ ("Recent Files"));
}

static void
update_view_label (FitHeader *self)
{
  const char *label = _ ("Overview");

  for (const FitViewInfo *info = fit_view_stack_list (); info->name != NULL; info++)
    if (g_str_equal (info->name, fit_session_get_view (self->session)))
      label = _ (info->label);
  gtk_label_set_text (self->view_label, label);
  fit_accessible_set_description (self->view_button, label);
}

static void
update_title (FitHeader *self, gboolean is_narrow)
{
  FitDocument *document = fit_session_get_document (self->session);
  const char *path = document != NULL ? fit_document_get_path (document) : NULL;
  gboolean is_modified = fit_session_is_modified (self->session);
  g_autofree char *name =
      document != NULL ? fit_session_dup_model_name (self->session) : g_strdup ("Fitout");
  g_autofree char *title = g_strconcat (is_modified ? "• " : "", name, NULL);
  g_autofree char *folder = path != NULL && !is_narrow ? fit_path_text_folder (path) : NULL;

  gtk_window_set_title (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), title);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, folder != NULL ? folder : "");
}

static void
update_view_buttons (FitHeader *self, gboolean has_labels)
{
  GtkWidget *button = gtk_widget_get_first_child (self->view_buttons);

  for (const FitViewInfo *info = fit_view_stack_list (); info->name != NULL;
       info++, button = gtk_widget_get_next_sibling (button))
    {
      if (has_labels)
        gtk_button_set_label (GTK_BUTTON (button), _ (info->label));
      else
        gtk_button_set_icon_name (GTK_BUTTON (button), info->icon_name);
      fit_tooltip_set (button, has_labels ? NULL : _ (info->label));
      fit_accessible_set_name (button, _ (info->label));
    }
}

/* A menu button would make its contents anew for the same icon or label. */
static void
update_language_button (GtkMenuButton *button, gboolean has_label)
{
  const char *name = fit_language_get_name (fit_language_get_current ());

  if (has_label && g_strcmp0 (gtk_menu_button_get_label (button), name) != 0)
    gtk_menu_button_set_label (button, name);
  else if (!has_label && g_strcmp0 (gtk_menu_button_get_icon_name (button), LANGUAGE_ICON) != 0)
    gtk_menu_button_set_icon_name (button, LANGUAGE_ICON);
}

static void
update_buttons (FitHeader *self, Style style)
{
  update_view_buttons (self, style != STYLE_ICONS);
  update_language_button (self->language_button, style == STYLE_LABELS);
  if (style != STYLE_LABELS)
    gtk_button_set_icon_name (self->save_button, "document-save-symbolic");
  else
    gtk_button_set_label (self->save_button, _ ("Save"));
  fit_accessible_set_name (self->language_button, _ ("Language"));
  fit_accessible_set_name (self->save_button, _ ("Save"));
  fit_style_set_class (self->save_button, "suggested-action",
                       fit_session_is_modified (self->session));
}

/* By measuring, since the labels' widths depend on the language and the font. */
static Style
choose_style (FitHeader *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self->breakpoint));
  gboolean is_measured = self->widths[STYLE_LABELS] > 0;
  Style style;

  for (style = 0; !is_measured && style < STYLE_ICONS; style++)
    {
      update_buttons (self, style);
      self->widths[style] = fit_measure_least_width (self->sidebar_bar) +
                            fit_measure_least_width (self->bar) + TITLE_ROOM;
    }
  style = STYLE_LABELS;
  while (width > 0 && style < STYLE_ICONS && self->widths[style] > width)
    style++;
  return style;
}

static void
choose_buttons (FitHeader *self)
{
  if (self->layout == FIT_HEADER_SPLIT)
    update_buttons (self, choose_style (self));
  else
    update_buttons (self, fit_breakpoint_is_narrow (self->breakpoint) ? STYLE_ICONS : STYLE_LABELS);
}

/* A full header has room only for Close, on the side where the desktop has it. The others stay in
 * the menu of the title bar. */
static void
choose_window_buttons (FitHeader *self, gboolean is_full)
{
  g_autofree char *usual = NULL;
  const char *button, *colon, *layout;

  g_object_get (gtk_settings_get_default (), "gtk-decoration-layout", &usual, NULL);
  button = usual != NULL ? strstr (usual, "close") : NULL;
  colon = usual != NULL ? strchr (usual, ':') : NULL;
  layout = button == NULL ? ":" : colon != NULL && colon < button ? ":close" : "close:";
  if (!is_full)
    layout = NULL;
  if (g_strcmp0 (layout, adw_header_bar_get_decoration_layout (self->bar)) != 0)
    adw_header_bar_set_decoration_layout (self->bar, layout);
}

void
fit_header_update (FitHeader *self, FitHeaderLayout layout, int sidebar_width)
{
  gboolean is_split = layout == FIT_HEADER_SPLIT;
  gboolean is_over_view = layout == FIT_HEADER_OVER_VIEW;

  self->layout = layout;
  gtk_widget_set_size_request (self->sidebar_bar, sidebar_width, -1);
  gtk_widget_set_visible (self->sidebar_bar, is_split);
  gtk_widget_set_visible (self->separator, is_split);
  adw_header_bar_set_show_start_title_buttons (self->bar, !is_split);
  gtk_widget_set_visible (self->back_button, is_over_view);
  gtk_widget_set_visible (self->history_buttons, is_split || is_over_view);
  gtk_widget_set_visible (GTK_WIDGET (self->save_button), layout != FIT_HEADER_PLAIN);
  gtk_widget_set_visible (self->view_buttons, is_split);
  /* A narrow window has what concerns the file above the list, and the views above a view. */
  gtk_widget_set_visible (self->narrow_open_button, layout == FIT_HEADER_OVER_LIST);
  gtk_widget_set_visible (GTK_WIDGET (self->language_button), !is_over_view);
  gtk_widget_set_visible (GTK_WIDGET (self->title), !is_over_view);
  gtk_widget_set_visible (self->view_button, is_over_view);
  fit_style_set_class (self->bar, "flat", layout == FIT_HEADER_PLAIN);
  choose_window_buttons (self, layout == FIT_HEADER_OVER_LIST || is_over_view);
  update_title (self, fit_breakpoint_is_narrow (self->breakpoint));
  choose_buttons (self);
}

static void
on_resized (gpointer header)
{
  FIT_HEADER (header)->fitting_source = 0;
  if (gtk_widget_get_root (header) != NULL)
    choose_buttons (header);
}

void
fit_header_queue_fitting (FitHeader *self)
{
  if (self->fitting_source == 0)
    self->fitting_source = g_idle_add_once (on_resized, self);
}

static void
fit_header_dispose (GObject *object)
{
  g_clear_handle_id (&FIT_HEADER (object)->fitting_source, g_source_remove);
  g_clear_object (&FIT_HEADER (object)->session);
  G_OBJECT_CLASS (fit_header_parent_class)->dispose (object);
}

static void
fit_header_class_init (FitHeaderClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_header_dispose;
}

static void
fit_header_init (FitHeader *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_apply (self, FIT_TYPE_HEADER, "window/header");

  FIT_UI_FILE_BIND (builder, self, sidebar_bar);
  FIT_UI_FILE_BIND (builder, self, separator);
  FIT_UI_FILE_BIND (builder, self, bar);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, view_button);
  FIT_UI_FILE_BIND (builder, self, view_label);
  FIT_UI_FILE_BIND (builder, self, narrow_open_button);
  FIT_UI_FILE_BIND (builder, self, back_button);
  FIT_UI_FILE_BIND (builder, self, history_buttons);
  FIT_UI_FILE_BIND (builder, self, view_buttons);
  FIT_UI_FILE_BIND (builder, self, language_button);
  FIT_UI_FILE_BIND (builder, self, save_button);
  FIT_UI_FILE_BIND (builder, self, recent_menu);
  fill_menus (self, builder);
  name_buttons (self, builder);
  g_signal_connect_object (fit_settings_get (), "changed::recent-files",
                           G_CALLBACK (update_recent_menu), self, G_CONNECT_SWAPPED);
}

FitHeader *
fit_header_new (FitSession *session, FitBreakpoint *breakpoint)
{
  FitHeader *self = g_object_new (FIT_TYPE_HEADER, NULL);

  self->session = g_object_ref (session);
  self->breakpoint = breakpoint;
  fit_signal_follow (self, session, "notify::view", G_CALLBACK (update_view_label));
  update_view_label (self);
  return self;
}
