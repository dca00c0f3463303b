/* The lines that are no terminals: the groups' headings and the total. They do not scroll sideways,
 * so that their sums are in sight at any width. */

#include "app/table/fit-grid-view-private.h"

#include <string.h>

#include "app/widgets/fit-style.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"

/* The arrow with the padding before and after it, as in table.css. */
#define INDENT 28
#define GAP 24
/* So many groups, evenly spread, decide the shape of all. */
#define MAX_MEASURED 64
#define MAX_SUM_LINES 4
#define NOTE_ALPHA (G_MAXUINT16 * 7 / 10)

static char *
make_name (const FitGridSummary *summary)
{
  return fit_text_printable (summary->is_total ? _ ("Total") : summary->group->name);
}

static char *
make_note (FitGridView *self, const FitGridSummary *summary)
{
  guint n = summary->group->rows->len;
  g_autofree char *note = fit_text_printable (summary->is_total ? "" : summary->group->note);
  g_autofree char *count =
      fit_grid_get_query (self->grid)->installed
          ? g_strdup_printf (fit_ngettext ("%u terminal", "%u terminals", n), n)
          : g_strdup_printf (fit_ngettext ("%u type", "%u types", n), n);

  return fit_facts_join (count, note, NULL);
}

static char *
make_sums (FitGridView *self, const FitGridSummary *summary)
{
  g_autofree char *sums =
      fit_grid_lines_describe_sums (self->lines, summary, fit_grid_get_notation (self->grid));

  return fit_text_printable (sums);
}

char *
fit_grid_view_describe_summary (FitGridView *self, const FitGridSummary *summary)
{
  g_autofree char *name = make_name (summary);
  g_autofree char *note = make_note (self, summary);
  g_autofree char *sums = make_sums (self, summary);
  g_autofree char *facts = fit_facts_join (name, note, sums);

  /* The sheet has the focus, and so the heading's own state is not read out. */
  return fit_facts_join (facts, summary->is_folded ? _ ("Collapsed") : NULL, NULL);
}

static void
add_attribute (PangoAttrList *attributes, PangoAttribute *attribute, gsize start, gsize end)
{
  attribute->start_index = (guint) start;
  attribute->end_index = (guint) end;
  pango_attr_list_insert (attributes, attribute);
}

/* A text, and how it is set. */
typedef struct
{
  char *text;
  PangoAttrList *attributes;
} Phrase;

static void
phrase_clear (Phrase *phrase)
{
  g_free (phrase->text);
  pango_attr_list_unref (phrase->attributes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Phrase, phrase_clear)

static Phrase
set_title (FitGridView *self, const FitGridSummary *summary)
{
  g_autofree char *name = make_name (summary);
  g_autofree char *note = make_note (self, summary);
  Phrase title = { g_strconcat (name, "  ", note, NULL), pango_attr_list_new () };

  add_attribute (title.attributes, pango_attr_weight_new (PANGO_WEIGHT_BOLD), 0, strlen (name));
  add_attribute (title.attributes, pango_attr_foreground_alpha_new (NOTE_ALPHA), strlen (name),
                 strlen (title.text));
  return title;
}

/* Lines break between the figures, and not within one. */
static Phrase
set_sums (FitGridView *self, const FitGridSummary *summary)
{
  Phrase sums = { make_sums (self, summary), pango_attr_list_new () };

  for (const char *part = sums.text; *part != '\0';)
    {
      const char *separator = strstr (part, FIT_FACTS_SEPARATOR);
      const char *end =
          separator != NULL ? separator + strlen (FIT_FACTS_SEPARATOR) : part + strlen (part);

      /* Without its last space, or Pango would join the ranges. */
      add_attribute (sums.attributes, pango_attr_allow_breaks_new (FALSE),
                     (gsize) (part - sums.text), (gsize) (end - sums.text) - (separator != NULL));
      part = end;
    }
  return sums;
}

/* Its width on one line, and in @n_lines how many it takes within @room. */
static int
measure_phrase (PangoLayout *layout, const Phrase *phrase, int room, int *n_lines)
{
  g_autoptr (PangoAttrList) attributes = pango_attr_list_copy (phrase->attributes);
  int width;

  /* As table.css has it. */
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  pango_layout_set_width (layout, -1);
  pango_layout_set_text (layout, phrase->text, -1);
  pango_layout_set_attributes (layout, attributes);
  pango_layout_get_pixel_size (layout, &width, NULL);
  pango_layout_set_width (layout, room * PANGO_SCALE);
  if (n_lines != NULL)
    *n_lines = width > room ? pango_layout_get_line_count (layout) : width > 0;
  return width;
}

/* The most that some summaries need. */
typedef struct
{
  int title_width;
  int sums_width;
  int n_sum_lines;
} Extent;

static void
extend (FitGridView *self, PangoLayout *layout, const FitGridSummary *summary, Extent *extent)
{
  g_auto (Phrase) title = set_title (self, summary);
  g_auto (Phrase) sums = set_sums (self, summary);
  int room = MAX (self->width - INDENT - FIT_CELL_PADDING, 1);
  int n_lines;
  int title_width = measure_phrase (layout, &title, room, NULL) + GAP;
  int sums_width = measure_phrase (layout, &sums, room, &n_lines);

  *extent = (Extent){ MAX (extent->title_width, title_width), MAX (extent->sums_width, sums_width),
                      MAX (extent->n_sum_lines, n_lines) };
}

/* The sums of all start at one place, after the titles or else below them. */
static FitSummaryShape
choose_shape (FitGridView *self, const Extent *extent, int title_width)
{
  int height = self->text_height + 2 * FIT_CELL_PADDING + 1;

  if (extent->sums_width > 0 &&
      INDENT + title_width + extent->sums_width + FIT_CELL_PADDING <= self->width)
    return (FitSummaryShape){ height, title_width };
  return (FitSummaryShape){ height + MIN (extent->n_sum_lines, MAX_SUM_LINES) * self->text_height };
}

void
fit_grid_view_measure_summaries (FitGridView *self)
{
  const FitGridSummary *total = fit_grid_lines_get_total (self->lines);
  guint n_groups = fit_grid_lines_count_groups (self->lines);
  guint n_measured = MIN (n_groups, MAX_MEASURED);
  g_autoptr (PangoLayout) layout = NULL;
  Extent of_groups = { 0 };
  Extent of_total = { 0 };
  int title_width;

  if (self->has_measured_summaries || total == NULL)
    return;
  self->has_measured_summaries = TRUE;
  layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  for (guint i = 0; i < n_measured; i++)
    extend (self, layout, fit_grid_lines_get_heading (self->lines, i * n_groups / n_measured),
            &of_groups);
  extend (self, layout, total, &of_total);
  /* One that was not measured is seldom longer than the total. */
  if (n_measured < n_groups)
    extend (self, layout, total, &of_groups);
  title_width = MAX (of_groups.title_width, of_total.title_width);
  self->group_shape = choose_shape (self, &of_groups, title_width);
  self->total_shape = choose_shape (self, &of_total, title_width);
}

static GtkWidget *
make_phrase (void)
{
  GtkWidget *text = fit_grid_view_make_text (GTK_ACCESSIBLE_ROLE_PRESENTATION, "phrase");

  gtk_inscription_set_min_lines (GTK_INSCRIPTION (text), 1);
  gtk_inscription_set_wrap_mode (GTK_INSCRIPTION (text), PANGO_WRAP_WORD_CHAR);
  return text;
}

GtkWidget *
fit_grid_view_make_summary (void)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_ROW_HEADER,
                                 "can-target", FALSE, NULL);
  GtkWidget *texts = g_object_new (GTK_TYPE_BOX, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_PRESENTATION, "hexpand", TRUE, NULL);
  GtkWidget *sums = make_phrase ();

  gtk_widget_add_css_class (box, "summary");
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION,
                                "valign", GTK_ALIGN_START, NULL));
  gtk_box_append (GTK_BOX (box), texts);
  gtk_box_append (GTK_BOX (texts), make_phrase ());
  gtk_box_append (GTK_BOX (texts), sums);
  g_object_set (sums, "hexpand", TRUE, "vexpand", TRUE, NULL);
  /* Or the whole sheet would ask to expand. */
  g_object_set (box, "hexpand", FALSE, "vexpand", FALSE, NULL);
  return box;
}

static void
show_phrase (GtkWidget *widget, const Phrase *phrase)
{
  gtk_widget_set_visible (widget, *phrase->text != '\0');
  if (g_strcmp0 (gtk_inscription_get_text (GTK_INSCRIPTION (widget)), phrase->text) == 0)
    return;
  gtk_inscription_set_attributes (GTK_INSCRIPTION (widget), phrase->attributes);
  gtk_inscription_set_text (GTK_INSCRIPTION (widget), phrase->text);
}

void
fit_grid_view_fill_summary (FitGridView *self, GtkWidget *widget, const FitGridSummary *summary)
{
  const FitSummaryShape *shape = summary->is_total ? &self->total_shape : &self->group_shape;
  GtkWidget *arrow = gtk_widget_get_first_child (widget);
  GtkWidget *texts = gtk_widget_get_last_child (widget);
  g_auto (Phrase) title = set_title (self, summary);
  g_auto (Phrase) sums = set_sums (self, summary);
  const char *icon = summary->is_total    ? NULL
                     : summary->is_folded ? "pan-end-symbolic"
                                          : "pan-down-symbolic";

  if (g_strcmp0 (gtk_image_get_icon_name (GTK_IMAGE (arrow)), icon) != 0)
    {
      gtk_image_set_from_icon_name (GTK_IMAGE (arrow), icon);
      gtk_accessible_update_state (
          GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_STATE_EXPANDED,
          summary->is_total ? GTK_ACCESSIBLE_VALUE_UNDEFINED : !summary->is_folded, -1);
    }
  gtk_widget_set_size_request (arrow, -1, self->text_height);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (texts), shape->title_width > 0
                                                              ? GTK_ORIENTATION_HORIZONTAL
                                                              : GTK_ORIENTATION_VERTICAL);
  gtk_widget_set_size_request (gtk_widget_get_first_child (texts), shape->title_width,
                               self->text_height);
  show_phrase (gtk_widget_get_first_child (texts), &title);
  show_phrase (gtk_widget_get_last_child (texts), &sums);
  fit_style_set_class (widget, "total", summary->is_total);
}
