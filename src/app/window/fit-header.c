#include "app/window/fit-window-private.h"

#include "app/widgets/fit-labelling.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-path-text.h"
#include "session/fit-settings.h"

/* Beyond the little that the title insists on. */
#define TITLE_ROOM 70
#define LANGUAGE_ICON "preferences-desktop-locale-symbolic"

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

void
fit_window_update_recent_menu (FitWindow *self)
{
  g_auto (GStrv) paths = fit_settings_list_recent ();

  if (self->is_closed)
    return;
  g_menu_remove_all (self->recent_menu);
  for (guint i = 0; paths[i] != NULL; i++)
    {
      g_autoptr (GFile) file = g_file_new_for_path (paths[i]);
      g_autofree char *uri = g_file_get_uri (file);
      g_autofree char *name = fit_path_display_name (paths[i]);

      append_item (self->recent_menu, name, "app.open", uri);
    }
}

static void
add_view_buttons (FitWindow *self)
{
  for (FitView view = 0; view < FIT_N_VIEWS; view++)
    {
      GtkWidget *button = gtk_toggle_button_new ();

      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s",
                                        fit_view_get_info (view)->name);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.view");
      gtk_box_append (GTK_BOX (self->view_buttons), button);
    }
  self->header_widths[FIT_HEADER_LABELS] = 0;
}

void
fit_window_fill_menus (FitWindow *self, GtkBuilder *builder)
{
  add_view_buttons (self);
  for (const FitLanguage *const *language = fit_language_list (); *language != NULL; language++)
    {
      append_item (fit_ui_file_get (builder, "languages"), fit_language_get_name (*language),
                   "app.language", fit_language_get_code (*language));
      if (*language != fit_language_get_current ())
        append_item (fit_ui_file_get (builder, "second_languages"),
                     fit_language_get_name (*language), "app.second-language",
                     fit_language_get_code (*language));
    }
  fit_window_update_recent_menu (self);
  fit_set_accessible_name (fit_ui_file_get (builder, "menu_button"), _ ("Main Menu"));
  fit_set_accessible_name (gtk_widget_get_last_child (fit_ui_file_get (builder, "open_button")),
                           _ ("Recent Files"));
}

char *
fit_window_get_model_name (FitWindow *self)
{
  const char *path = fit_document_get_path (self->document);

  return path != NULL ? fit_path_display_name (path) : g_strdup (_ ("Example Building"));
}

static gboolean
has_unsaved (FitWindow *self)
{
  return self->document != NULL && (fit_document_is_modified (self->document) ||
                                    fit_review_is_modified (fit_window_get_review (self)));
}

static void
update_title (FitWindow *self, gboolean is_narrow)
{
  const char *path = self->document != NULL ? fit_document_get_path (self->document) : NULL;
  gboolean is_modified = has_unsaved (self);
  g_autofree char *name =
      self->document != NULL ? fit_window_get_model_name (self) : g_strdup ("Fitout");
  g_autofree char *title = g_strconcat (is_modified ? "• " : "", name, NULL);
  g_autofree char *folder = path != NULL && !is_narrow ? fit_path_display_folder (path) : NULL;

  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, folder != NULL ? folder : "");
}

static void
update_view_buttons (FitWindow *self, gboolean has_labels)
{
  GtkWidget *button = gtk_widget_get_first_child (self->view_buttons);

  for (FitView view = 0; view < FIT_N_VIEWS; view++, button = gtk_widget_get_next_sibling (button))
    {
      const FitViewInfo *info = fit_view_get_info (view);

      if (has_labels)
        gtk_button_set_label (GTK_BUTTON (button), _ (info->label));
      else
        gtk_button_set_icon_name (GTK_BUTTON (button), info->icon_name);
      fit_set_tooltip (button, has_labels ? NULL : _ (info->label));
      fit_set_accessible_name (button, _ (info->label));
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
update_buttons (FitWindow *self, FitHeaderStyle style)
{
  update_view_buttons (self, style != FIT_HEADER_ICONS);
  update_language_button (self->language_button, style == FIT_HEADER_LABELS);
  if (style != FIT_HEADER_LABELS)
    gtk_button_set_icon_name (self->save_button, "document-save-symbolic");
  else
    gtk_button_set_label (self->save_button, _ ("Save"));
  fit_set_accessible_name (self->language_button, _ ("Language"));
  fit_set_accessible_name (self->save_button, _ ("Save"));
  fit_set_css_class (self->save_button, "suggested-action", has_unsaved (self));
}

static int
get_least_width (gpointer widget)
{
  int least;

  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  return least;
}

/* By measuring, since the labels' widths depend on the language and the font. */
static FitHeaderStyle
choose_style (FitWindow *self)
{
  int width = gtk_widget_get_width (GTK_WIDGET (self->breakpoint));
  gboolean is_measured = self->header_widths[FIT_HEADER_LABELS] > 0;
  FitHeaderStyle style;

  for (style = 0; !is_measured && style < FIT_HEADER_ICONS; style++)
    {
      update_buttons (self, style);
      self->header_widths[style] =
          get_least_width (self->sidebar_header) + get_least_width (self->header) + TITLE_ROOM;
    }
  style = FIT_HEADER_LABELS;
  while (width > 0 && style < FIT_HEADER_ICONS && self->header_widths[style] > width)
    style++;
  return style;
}

static void
offer_views_in_menu (FitWindow *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  for (FitView view = 0; view < FIT_N_VIEWS; view++)
    {
      g_autofree char *action = g_strconcat ("win.view::", fit_view_get_info (view)->name, NULL);

      g_menu_append (menu, _ (fit_view_get_info (view)->menu_label), action);
    }
  g_menu_append_section (self->overflow_menu, NULL, G_MENU_MODEL (menu));
}

/* Above a form, a narrow header is full. The title goes, and the languages move to the main menu.
 */
static void
make_room (FitWindow *self, gboolean is_full)
{
  if (is_full != gtk_widget_get_visible (GTK_WIDGET (self->title)))
    return;
  gtk_widget_set_visible (GTK_WIDGET (self->title), !is_full);
  gtk_widget_set_visible (GTK_WIDGET (self->language_button), !is_full);
  g_menu_remove_all (self->overflow_menu);
  if (!is_full)
    return;
  offer_views_in_menu (self);
  g_menu_append_submenu (self->overflow_menu, _ ("Language"),
                         gtk_menu_button_get_menu_model (self->language_button));
}

void
fit_window_update_header (FitWindow *self)
{
  gboolean is_narrow = fit_breakpoint_is_narrow (self->breakpoint);
  gboolean is_editing = g_str_equal (gtk_stack_get_visible_child_name (self->pages), "editor");
  gboolean is_split = is_editing && !is_narrow;
  gboolean shows_form_alone =
      is_editing && is_narrow && adw_leaflet_get_visible_child (self->leaflet) == self->views;

  gtk_widget_set_visible (self->sidebar_header, is_split);
  gtk_widget_set_visible (self->header_separator, is_split);
  adw_header_bar_set_show_start_title_buttons (self->header, !is_split);
  gtk_widget_set_visible (self->back_button, shows_form_alone);
  gtk_widget_set_visible (self->history_buttons, is_split || shows_form_alone);
  gtk_widget_set_visible (GTK_WIDGET (self->save_button), is_editing);
  gtk_widget_set_visible (self->view_buttons, is_split);
  make_room (self, shows_form_alone);
  fit_set_css_class (self->header, "flat", !is_editing);
  update_title (self, is_narrow);
  if (is_split)
    update_buttons (self, choose_style (self));
  else
    update_buttons (self, is_narrow ? FIT_HEADER_ICONS : FIT_HEADER_LABELS);
}

static void
update_header_now (gpointer user_data)
{
  FitWindow *self = user_data;

  self->header_source = 0;
  if (!self->is_closed)
    fit_window_update_header (self);
}

void
fit_window_queue_header_update (FitWindow *self)
{
  if (self->header_source == 0)
    self->header_source = g_idle_add_once (update_header_now, self);
}
