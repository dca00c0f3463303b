#include "app/overview/fit-overview-view.h"

#include "app/overview/fit-overview-sections.h"
#include "app/overview/fit-tile-layout.h"
#include "app/overview/fit-trail-layout.h"
#include "app/widgets/fit-plain-text.h"
#include "app/widgets/fit-style.h"
#include "app/widgets/fit-ui-file.h"
#include "base/fit-facts.h"
#include "base/fit-i18n.h"
#include "base/fit-signal.h"
#include "ifc/fit-building.h"

#define PAGE_WIDTH 1200
#define EMPTY_PAGE_WIDTH 560
#define TITLE_WIDTH 300
#define HEADING_WIDTH 120
#define TILE_WIDTH 245
#define TILE_SPACING 12
#define COLUMN_WIDTH 400
#define COLUMN_SPACING 24

struct _FitOverviewView
{
  AdwBin parent_instance;
  FitSession *session;
  FitOverview *overview; /* NULL until it is first shown, as are the widgets */
  guint first_frame;

  AdwClamp *clamp;
  GtkLabel *title;
  GtkLabel *facts;
  GtkLabel *handover;
  GtkLabel *completeness;
  GtkWidget *figures;
  GtkWidget *empty;
  GtkLabel *empty_reason;
  GtkWidget *installed;
  GtkWidget *air_button;
  GtkWidget *tiles;
  GtkWidget *columns;
  GtkSpinner *spinner;
  GtkListBox *steps;
  GtkWidget *endings_section;
  GtkListBox *endings;
  GtkListBox *more;
  GtkWidget *open_button;
};

static void view_init (FitViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (FitOverviewView, fit_overview_view, ADW_TYPE_BIN,
                               G_IMPLEMENT_INTERFACE (FIT_TYPE_VIEW, view_init))

static void
show_name (FitOverviewView *self)
{
  g_autofree char *file_name = fit_session_dup_model_name (self->session);
  g_autofree char *name = fit_building_dup_name (
      fit_document_get_records (fit_session_get_document (self->session)), file_name);

  fit_plain_text_show_line (self->title, name);
}

static void
show_facts (FitOverviewView *self, const FitInventory *inventory)
{
  g_autoptr (GString) facts = g_string_new (NULL);
  guint n_types = inventory != NULL ? inventory->n_types : 0;

  if (inventory != NULL && inventory->n_installed > 0)
    fit_terminal_append_installed (facts, inventory->n_installed);
  if (n_types > 0)
    fit_facts_append_printf (facts, fit_ngettext ("%u type", "%u types", n_types), n_types);
  fit_facts_append (facts, fit_document_get_schema_name (fit_session_get_document (self->session)));
  fit_plain_text_show_line (self->facts, facts->str);
}

/* Part of a model says little about the whole. */
static void
show_figure (GtkLabel *label, FitCompleteness figure, gboolean is_known)
{
  g_autofree char *text = fit_completeness_format (figure);

  gtk_label_set_text (label, is_known && figure.n_expected > 0 ? text : "–");
}

static void
show_figures (FitOverviewView *self)
{
  FitChecker *checker = fit_session_get_checker (self->session);
  const FitTally *tally = fit_checker_get_tally (checker);
  gboolean is_known = fit_checker_count_waiting (checker) == 0;

  show_figure (self->handover, tally->handover, is_known);
  show_figure (self->completeness, tally->completeness, is_known);
}

static void
show_absence (FitOverviewView *self, gboolean is_empty, gboolean has_others)
{
  gtk_label_set_text (
      self->empty_reason,
      has_others ? _ ("It lists no sanitary or air terminals. They may be among its other objects, "
                      "or in a separate plumbing or ventilation model.")
                 : _ ("It has no sanitary or air terminals. They are often in a separate plumbing "
                      "or ventilation model of the same building."));
  gtk_widget_set_visible (self->empty, is_empty);
  gtk_widget_set_visible (self->open_button, is_empty);
  adw_clamp_set_maximum_size (self->clamp,
                              fit_style_scale_with_text (is_empty ? EMPTY_PAGE_WIDTH : PAGE_WIDTH));
  gtk_label_set_xalign (self->title, is_empty ? 0.5F : 0);
  gtk_label_set_xalign (self->facts, is_empty ? 0.5F : 0);
}

static void
update (FitOverviewView *self)
{
  FitDocument *document = fit_session_get_document (self->session);
  const FitInventory *inventory = fit_overview_get_inventory (self->overview);
  gboolean is_empty = fit_document_get_terminals (document)->len == 0;
  gboolean has_others = fit_document_count_others (document) > 0;
  gboolean has_installed = inventory != NULL && inventory->n_installed > 0;

  show_facts (self, inventory);
  show_figures (self);
  show_absence (self, is_empty, has_others);
  gtk_widget_set_visible (gtk_widget_get_first_child (self->figures), has_installed);
  gtk_widget_set_visible (self->installed, has_installed);
  gtk_widget_set_visible (self->endings_section, has_installed);
  gtk_widget_set_visible (self->columns, inventory != NULL && (!is_empty || has_others));
  gtk_widget_set_visible (gtk_widget_get_last_child (self->columns), !is_empty);
  gtk_spinner_set_spinning (self->spinner, fit_overview_is_counting (self->overview));
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), fit_overview_is_counting (self->overview));
  if (inventory == NULL)
    return;
  gtk_widget_set_visible (self->air_button, inventory->has_air);
  fit_overview_sections_show_kinds (self->tiles, inventory);
  fit_overview_sections_show_steps (self->steps, self->overview, self->session);
  fit_overview_sections_show_endings (self->endings, fit_overview_get_endings (self->overview));
  fit_overview_sections_show_more (self->more, self->overview, self->session);
}

static void
build (FitOverviewView *self)
{
  g_autoptr (GtkBuilder) builder = fit_ui_file_load ("overview/overview");

  FIT_UI_FILE_BIND (builder, self, clamp);
  FIT_UI_FILE_BIND (builder, self, title);
  FIT_UI_FILE_BIND (builder, self, facts);
  FIT_UI_FILE_BIND (builder, self, handover);
  FIT_UI_FILE_BIND (builder, self, completeness);
  FIT_UI_FILE_BIND (builder, self, figures);
  FIT_UI_FILE_BIND (builder, self, empty);
  FIT_UI_FILE_BIND (builder, self, empty_reason);
  FIT_UI_FILE_BIND (builder, self, installed);
  FIT_UI_FILE_BIND (builder, self, air_button);
  FIT_UI_FILE_BIND (builder, self, tiles);
  FIT_UI_FILE_BIND (builder, self, columns);
  FIT_UI_FILE_BIND (builder, self, spinner);
  FIT_UI_FILE_BIND (builder, self, steps);
  FIT_UI_FILE_BIND (builder, self, endings_section);
  FIT_UI_FILE_BIND (builder, self, endings);
  FIT_UI_FILE_BIND (builder, self, more);
  FIT_UI_FILE_BIND (builder, self, open_button);
  fit_trail_layout_apply (fit_ui_file_get (builder, "head"), TITLE_WIDTH);
  fit_trail_layout_apply (fit_ui_file_get (builder, "installed_head"), HEADING_WIDTH);
  fit_tile_layout_apply (self->tiles, TILE_WIDTH, TILE_SPACING, FALSE);
  fit_tile_layout_apply (self->columns, COLUMN_WIDTH, COLUMN_SPACING, TRUE);
  adw_bin_set_child (ADW_BIN (self), fit_ui_file_get (builder, "scroller"));

  self->overview = fit_overview_new (self->session);
  fit_signal_follow (self, self->overview, "changed", G_CALLBACK (update));
  fit_signal_follow (self, fit_session_get_document (self->session), "notify::path",
                     G_CALLBACK (show_name));
  show_name (self);
  update (self);
}

static void
go_to_ending (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitOverviewView *self = FIT_OVERVIEW_VIEW (widget);
  const GArray *soonest = fit_overview_get_endings (self->overview)->soonest;
  guint64 index = g_ascii_strtoull (g_variant_get_string (parameter, NULL), NULL, 10);
  const GPtrArray *listed = g_array_index (soonest, FitEnding, index).terminals;
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  /* The list may be older than the last undo. */
  for (guint i = 0; i < listed->len; i++)
    if (!((FitTerminal *) listed->pdata[i])->is_gone)
      g_ptr_array_add (terminals, listed->pdata[i]);
  fit_session_go_to_all (self->session, terminals);
}

static void
ask_kind (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FitSession *session = FIT_OVERVIEW_VIEW (widget)->session;
  char *keys[] = { (char *) g_variant_get_string (parameter, NULL), NULL };
  g_autoptr (GPtrArray) terminals =
      fit_document_lookup_all (fit_session_get_document (session), keys);

  if (terminals->len > 0)
    fit_session_show_common_field (session, terminals, FIT_ATTRIBUTE_KIND);
}

static gboolean
on_first_frame (GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  FIT_OVERVIEW_VIEW (widget)->first_frame = 0;
  fit_overview_set_active (FIT_OVERVIEW_VIEW (widget)->overview, TRUE);
  return G_SOURCE_REMOVE;
}

/* The counting starts behind the frame that shows the page. */
static void
fit_overview_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (fit_overview_view_parent_class)->map (widget);
  FIT_OVERVIEW_VIEW (widget)->first_frame =
      gtk_widget_add_tick_callback (widget, on_first_frame, NULL, NULL);
}

static void
fit_overview_view_unmap (GtkWidget *widget)
{
  FitOverviewView *self = FIT_OVERVIEW_VIEW (widget);

  if (self->first_frame != 0)
    gtk_widget_remove_tick_callback (widget, self->first_frame);
  self->first_frame = 0;
  if (self->overview != NULL)
    fit_overview_set_active (self->overview, FALSE);
  GTK_WIDGET_CLASS (fit_overview_view_parent_class)->unmap (widget);
}

static void
show_selection (FitView *view)
{
  if (FIT_OVERVIEW_VIEW (view)->overview == NULL)
    build (FIT_OVERVIEW_VIEW (view));
}

static void
view_init (FitViewInterface *iface)
{
  iface->show_selection = show_selection;
}

static void
fit_overview_view_finalize (GObject *object)
{
  g_clear_object (&FIT_OVERVIEW_VIEW (object)->overview);
  g_object_unref (FIT_OVERVIEW_VIEW (object)->session);
  G_OBJECT_CLASS (fit_overview_view_parent_class)->finalize (object);
}

static void
fit_overview_view_class_init (FitOverviewViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = fit_overview_view_finalize;
  widget_class->map = fit_overview_view_map;
  widget_class->unmap = fit_overview_view_unmap;
  gtk_widget_class_install_action (widget_class, "overview.ending", "s", go_to_ending);
  gtk_widget_class_install_action (widget_class, "overview.ask-kind", "s", ask_kind);
  fit_style_add_sheet ("overview/overview");
}

static void
fit_overview_view_init (FitOverviewView *self)
{
}

FitView *
fit_overview_view_new (FitSession *session)
{
  FitOverviewView *self = g_object_new (FIT_TYPE_OVERVIEW_VIEW, NULL);

  self->session = g_object_ref (session);
  return FIT_VIEW (self);
}
