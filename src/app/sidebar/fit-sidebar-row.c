#include "app/sidebar/fit-sidebar-row.h"

#include "app/findings/fit-severity-mark.h"
#include "app/pictures/fit-thumbnail.h"
#include "app/review/fit-review-page.h"
#include "app/sidebar/fit-sidebar.h"
#include "app/widgets/fit-accessible.h"
#include "app/widgets/fit-lazy-row.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-tooltip.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-text.h"
#include "check/fit-handover.h"

#define PICTURE_INDENT 6
/* Level with the name of its type */
#define OCCURRENCE_INDENT 72

enum
{
  SHAPE_HEADING,
  SHAPE_TYPE,
  SHAPE_ONE_LINE,
  SHAPE_TWO_LINES,
};

struct _FitSidebarRow
{
  GtkBox parent_instance;
  FitSession *session;
  FitTerminalList *terminal_list;
  FitTerminal *terminal; /* NULL for a heading */

  GtkWidget *expander;
  FitThumbnail *thumbnail;
  GtkWidget *texts;
  GtkLabel *title;
  GtkLabel *subtitle;
  GtkWidget *unsaved_mark;
  GtkImage *finding_mark;
  GtkImage *verdict_mark;
};

G_DEFINE_FINAL_TYPE (FitSidebarRow, fit_sidebar_row, GTK_TYPE_BOX)

static gboolean
is_unsaved (FitSidebarRow *self, FitTerminal *terminal)
{
  const FitChangeSet *changes =
      fit_document_get_unsaved_changes (fit_session_get_document (self->session));

  if (fit_change_set_list_for (changes, terminal->key) != NULL)
    return TRUE;
  if (terminal->occurrences == NULL || fit_change_set_get_size (changes) == 0 ||
      fit_terminal_list_is_expanded (self->terminal_list, terminal))
    return FALSE;
  for (guint i = 0; i < terminal->occurrences->len; i++)
    if (fit_change_set_list_for (changes, ((FitTerminal *) terminal->occurrences->pdata[i])->key) !=
        NULL)
      return TRUE;
  return FALSE;
}

static void
show_count (FitSidebarRow *self, FitTerminal *type, GString *description)
{
  guint count = type->occurrences->len;
  gboolean is_expanded = fit_terminal_list_is_expanded (self->terminal_list, type);

  /* Translators: the button that lists where a type is installed. %s is the type's name. */
  g_autofree char *name =
      g_strdup_printf (_ ("%s, installed terminals"), gtk_label_get_text (self->title));

  gtk_widget_set_sensitive (self->expander, count > 0);
  fit_terminal_append_installed (description, count);
  fit_accessible_set_name (self->expander, name);
  fit_style_set_class (self->expander, "open", is_expanded);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self->expander), GTK_ACCESSIBLE_STATE_EXPANDED,
                               is_expanded, -1);
}

static void
count_findings (FitChecker *checker, const FitTerminal *terminal, guint *counts)
{
  const FitStanding *standing = fit_checker_get_standing (checker, terminal);

  for (guint i = 0; standing != NULL && i < FIT_N_SEVERITIES; i++)
    counts[i] += standing->tally.counts[i];
}

/* A folded type speaks for its occurrences. */
static void
show_findings (FitSidebarRow *self, FitTerminal *terminal, GString *description)
{
  FitChecker *checker = fit_session_get_checker (self->session);
  g_autoptr (GString) text = g_string_new (NULL);
  guint counts[FIT_N_SEVERITIES] = { 0 };

  count_findings (checker, terminal, counts);
  if (terminal != NULL && terminal->occurrences != NULL &&
      !fit_terminal_list_is_expanded (self->terminal_list, terminal))
    for (guint i = 0; i < terminal->occurrences->len; i++)
      count_findings (checker, terminal->occurrences->pdata[i], counts);
  fit_severity_mark_append_all (text, counts);
  gtk_widget_set_visible (GTK_WIDGET (self->finding_mark), text->len > 0);
  if (text->len == 0)
    return;
  fit_severity_mark_show (self->finding_mark, fit_severity_mark_find_gravest (counts));
  fit_tooltip_set (self->finding_mark, text->str);
  fit_facts_append (description, text->str);
}

/* The line has room for one figure. A screen reader is told both. */
static void
show_subtitle (FitSidebarRow *self, FitTerminal *type, GString *description)
{
  FitChecker *checker = fit_session_get_checker (self->session);
  const FitStanding *standing = type != NULL ? fit_checker_get_standing (checker, type) : NULL;

  if (standing != NULL)
    fit_handover_append (description, fit_checker_get_handover (checker, type));
  fit_plain_text_show_line (self->subtitle, description->str);
  if (standing != NULL)
    fit_completeness_append (description, standing->tally.completeness);
}

static void
show_verdict (FitSidebarRow *self, FitTerminal *terminal, GString *description)
{
  GtkWidget *mark = GTK_WIDGET (self->verdict_mark);
  FitReviewState state =
      terminal != NULL ? fit_review_get_state (fit_session_get_review (self->session),
                                               fit_session_get_document (self->session), terminal)
                       : FIT_REVIEW_OPEN;

  gtk_widget_set_visible (mark, state != FIT_REVIEW_OPEN);
  if (state == FIT_REVIEW_OPEN)
    return;
  gtk_image_set_from_icon_name (self->verdict_mark, fit_review_state_get_icon (state));
  gtk_widget_set_css_classes (mark, (const char *[]){ fit_review_state_get_style (state), NULL });
  fit_tooltip_set (mark, fit_review_state_get_label (state));
  fit_accessible_set_name (mark, fit_review_state_get_label (state));
  fit_facts_append (description, fit_review_state_get_label (state));
}

static char *
make_title (FitTerminalList *terminal_list, guint position, GString *subtitle)
{
  return fit_text_printable (fit_terminal_list_get_caption (terminal_list, position, subtitle));
}

static GtkWidget *
get_list_row (GtkListItem *list_item)
{
  return gtk_widget_get_parent (gtk_list_item_get_child (list_item));
}

static void
update (FitSidebarRow *self, guint position, GtkWidget *list_row)
{
  FitTerminal *terminal = self->terminal;
  gboolean is_type = terminal != NULL && terminal->role == FIT_ROLE_TYPE;
  gboolean is_nested = fit_terminal_list_is_nested (self->terminal_list);
  gboolean has_expander = is_type && is_nested;
  gboolean is_under_type = terminal != NULL && terminal->type != NULL && is_nested;
  gboolean has_mark = terminal != NULL && is_unsaved (self, terminal);

  g_autoptr (GString) facts = g_string_new (NULL);
  g_autofree char *title = make_title (self->terminal_list, position, facts);

  fit_plain_text_show (self->title, title);

  fit_style_set_class (self, "group-heading", terminal == NULL);
  gtk_widget_set_visible (self->expander, has_expander);
  /* Under its type, an installed terminal would only repeat that picture. */
  fit_thumbnail_show (self->thumbnail, fit_session_get_thumbnails (self->session),
                      is_under_type ? NULL : terminal);
  /* Not by style classes, each change of which has the whole row styled again. */
  gtk_widget_set_margin_start (GTK_WIDGET (self->thumbnail), has_expander ? 0 : PICTURE_INDENT);
  gtk_widget_set_margin_start (self->texts, is_under_type ? OCCURRENCE_INDENT : 0);

  gtk_widget_set_visible (self->unsaved_mark, has_mark);

  /* See fit-captions.h. */
  gtk_label_set_ellipsize (self->subtitle, is_type ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_START);
  if (is_type)
    show_count (self, terminal, facts);
  show_subtitle (self, is_type ? terminal : NULL, facts);
  show_findings (self, terminal, facts);
  show_verdict (self, terminal, facts);
  if (has_mark)
    fit_facts_append (facts, _ ("Unsaved changes"));

  if (list_row != NULL)
    fit_accessible_set_description (list_row, facts->str);
}

static void
on_expander_clicked (FitSidebarRow *self)
{
  FitTerminal *type = self->terminal;

  fit_terminal_list_set_expanded (self->terminal_list, type,
                                  !fit_terminal_list_is_expanded (self->terminal_list, type));
}

/* A single click opens the form on a narrow window. The list's own single-click mode would select
 * whatever the pointer passes over. */
static void
on_released (FitSidebarRow *self, int n_presses, double x, double y, GtkEventController *click)
{
  gboolean extends_selection =
      gtk_event_controller_get_current_event_state (click) & (GDK_CONTROL_MASK | GDK_SHIFT_MASK);
  const FitTerminal *terminal = self->terminal;
  /* Selecting may take this row off its line. */
  GtkWidget *sidebar = gtk_widget_get_ancestor (GTK_WIDGET (self), FIT_TYPE_SIDEBAR);

  if (terminal == NULL || extends_selection || !gtk_widget_contains (GTK_WIDGET (self), x, y))
    return;
  /* The list may not see this click, and must know where a later Shift-click's range starts. */
  gtk_widget_activate_action (GTK_WIDGET (self), "listitem.select", "(bb)", FALSE, FALSE);
  gtk_widget_activate_action (sidebar, "win.select", "s", terminal->key);
}

/* The menu is about the selection, which the line joins or replaces. */
static void
on_menu_pressed (FitSidebarRow *self, int n_presses, double x, double y)
{
  GtkWidget *sidebar = gtk_widget_get_ancestor (GTK_WIDGET (self), FIT_TYPE_SIDEBAR);
  FitTerminal *terminal = self->terminal;

  if (terminal == NULL ||
      !gtk_widget_translate_coordinates (GTK_WIDGET (self), sidebar, x, y, &x, &y))
    return;
  if (fit_session_shows_overview (self->session))
    gtk_widget_activate_action (GTK_WIDGET (self), "listitem.select", "(bb)", FALSE, FALSE);
  else if (!fit_terminal_list_is_selected (self->terminal_list, terminal))
    fit_session_select_one (self->session, terminal);
  if (fit_terminal_list_is_selected (self->terminal_list, terminal))
    fit_sidebar_show_menu (FIT_SIDEBAR (sidebar), x, y);
}

static gboolean
on_query_tooltip (FitSidebarRow *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  g_autofree char *text =
      g_strjoin ("\n", gtk_label_get_text (self->title), gtk_label_get_text (self->subtitle), NULL);

  gtk_tooltip_set_text (tooltip, g_strchomp (text));
  return pango_layout_is_ellipsized (gtk_label_get_layout (self->title)) ||
         pango_layout_is_ellipsized (gtk_label_get_layout (self->subtitle));
}

static void
fit_sidebar_row_finalize (GObject *object)
{
  g_clear_object (&FIT_SIDEBAR_ROW (object)->session);
  g_clear_object (&FIT_SIDEBAR_ROW (object)->terminal_list);
  G_OBJECT_CLASS (fit_sidebar_row_parent_class)->finalize (object);
}

static void
fit_sidebar_row_class_init (FitSidebarRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_sidebar_row_finalize;
  g_type_ensure (FIT_TYPE_THUMBNAIL);
}

static void
fit_sidebar_row_init (FitSidebarRow *self)
{
  g_autoptr (GtkBuilder) builder =
      fit_ui_file_apply (self, FIT_TYPE_SIDEBAR_ROW, "sidebar/sidebar-row");

  FIT_UI_FILE_BIND (builder, self, expander);
  FIT_UI_FILE_BIND (builder, self, thumbnail);
  FIT_UI_FILE_BIND (builder, self, texts);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, subtitle);
  FIT_UI_FILE_BIND (builder, self, unsaved_mark);
  FIT_UI_FILE_BIND (builder, self, finding_mark);
  FIT_UI_FILE_BIND (builder, self, verdict_mark);

  g_signal_connect_swapped (self->expander, "clicked", G_CALLBACK (on_expander_clicked), self);
  fit_ui_file_connect (builder, "click", "released", G_CALLBACK (on_released), self);
  fit_ui_file_connect (builder, "menu_click", "pressed", G_CALLBACK (on_menu_pressed), self);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (on_query_tooltip), NULL);
}

static GtkWidget *
make_row (gpointer session)
{
  FitSidebarRow *self = g_object_new (FIT_TYPE_SIDEBAR_ROW, NULL);

  self->session = g_object_ref (session);
  self->terminal_list = g_object_ref (fit_session_get_terminal_list (session));
  return g_object_ref_sink (GTK_WIDGET (self));
}

static void
fill_row (GtkWidget *row, GtkListItem *list_item, gpointer session)
{
  FitTerminalList *terminal_list = fit_session_get_terminal_list (session);
  guint position = gtk_list_item_get_position (list_item);

  FIT_SIDEBAR_ROW (row)->terminal = fit_terminal_list_get_terminal (terminal_list, position);
  update (FIT_SIDEBAR_ROW (row), position, get_list_row (list_item));
}

/* A screen reader can reach a line before it is in view. */
static guint
announce_row (GtkListItem *list_item, gpointer session)
{
  FitTerminalList *terminal_list = fit_session_get_terminal_list (session);
  guint position = gtk_list_item_get_position (list_item);
  FitTerminal *terminal = fit_terminal_list_get_terminal (terminal_list, position);
  g_autoptr (GString) subtitle = g_string_new (NULL);
  g_autofree char *title = make_title (terminal_list, position, subtitle);

  /* A heading stays selectable, or the arrow keys could not pass it. The selection ignores it. */
  gtk_list_item_set_activatable (list_item, terminal != NULL);
  if (get_list_row (list_item) != NULL)
    fit_accessible_set_name (get_list_row (list_item), title);
  if (terminal == NULL)
    return SHAPE_HEADING;
  if (terminal->role == FIT_ROLE_TYPE)
    return SHAPE_TYPE;
  return subtitle->len > 0 ? SHAPE_TWO_LINES : SHAPE_ONE_LINE;
}

void
fit_sidebar_rows_set_up (GtkListView *list, FitSession *session)
{
  static const FitRowMaker maker = { make_row, fill_row, announce_row };
  GCallback refresh = G_CALLBACK (fit_lazy_rows_refresh);

  fit_lazy_rows_set_up (list, &maker, g_object_ref (session), g_object_unref);
  g_signal_connect_object (fit_session_get_terminal_list (session), "refreshed", refresh, list,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "review-changed", refresh, list, G_CONNECT_SWAPPED);
  g_signal_connect_object (fit_session_get_checker (session), "changed", refresh, list,
                           G_CONNECT_SWAPPED);
}
