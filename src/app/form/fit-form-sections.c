#include "app/form/fit-form-sections.h"

#include "app/form/fit-section-view.h"
#include "app/form/fit-typed-rows.h"
#include "app/refs/fit-refs-view.h"
#include "app/widgets/fit-arrangement.h"

/* Sections that the form no longer has are only hidden, since rows are slow to make. */
#define MAX_HIDDEN_SECTIONS 12
#define CARD_GAP 12
#define ID_KEY "fit-part-id"

struct _FitFormSections
{
  GtkWidget parent_instance;
  FitSubject *subject;
  /* Each from a part's id to whether it is open. */
  GHashTable *openness; /* where the user has said */
  GHashTable *held;     /* for this subject alone, and before that: it has had an error */
  gboolean is_narrowed;
  GtkBox *columns[2];
};

G_DEFINE_FINAL_TYPE (FitFormSections, fit_form_sections, GTK_TYPE_WIDGET)

static guint toggled_signal;

static const char *
get_id (gpointer fold)
{
  return g_object_get_data (fold, ID_KEY);
}

/* @widget is a section, or anything that holds some. */
static void
collect (GtkWidget *widget, GPtrArray *rows)
{
  if (!gtk_widget_get_visible (widget) || FIT_IS_REFS_VIEW (widget))
    return;
  if (FIT_IS_SECTION_VIEW (widget))
    {
      if (!fit_fold_is_open (FIT_FOLD (widget)))
        return;
      fit_section_view_collect (FIT_SECTION_VIEW (widget), rows);
      widget = GTK_WIDGET (fit_fold_get_body (FIT_FOLD (widget)));
    }
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (FIT_IS_FOLD (child))
      collect (child, rows);
}

void
fit_form_sections_collect (FitFormSections *self, GPtrArray *rows)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->columns); i++)
    collect (GTK_WIDGET (self->columns[i]), rows);
}

static void
remember (FitFormSections *self, const char *id, gboolean is_open)
{
  g_hash_table_insert (self->openness, g_strdup (id), GINT_TO_POINTER (is_open));
  if (g_hash_table_contains (self->held, id))
    g_hash_table_insert (self->held, g_strdup (id), GINT_TO_POINTER (is_open));
}

static void
on_toggled (FitFold *fold, FitFormSections *self)
{
  g_autofree char *id = g_strdup (get_id (fold));
  gboolean opens = !fit_fold_is_open (fold);

  if (self->is_narrowed ||
      (!opens && !fit_session_commit (fit_subject_get_session (self->subject))))
    return;
  remember (self, id, opens);
  g_signal_emit (self, toggled_signal, 0);
}

static gboolean
has_error (FitSubject *subject, const FitPart *part)
{
  for (guint i = 0; i < part->fields->len; i++)
    {
      const GPtrArray *findings =
          fit_subject_find_findings (subject, ((FitField *) part->fields->pdata[i])->key);

      for (guint j = 0; findings != NULL && j < findings->len; j++)
        if (((FitFinding *) findings->pdata[j])->severity == FIT_SEVERITY_ERROR)
          return TRUE;
    }
  return FALSE;
}

static gboolean
has_match (const FitPart *part, const char *folded_query)
{
  for (guint i = 0; folded_query != NULL && i < part->fields->len; i++)
    if (fit_field_matches (part->fields->pdata[i], folded_query))
      return TRUE;
  return FALSE;
}

static gboolean
is_open (FitFormSections *self, GtkWidget *fold, const FitPart *part, const char *folded_query)
{
  gpointer choice;

  if (self->is_narrowed || part->sort == FIT_PART_KIND)
    return TRUE;
  /* It stays open once the error is mended, as the keyboard is in it. */
  if (!g_hash_table_contains (self->held, part->id) && has_error (self->subject, part))
    g_hash_table_insert (self->held, g_strdup (part->id), GINT_TO_POINTER (TRUE));
  if (g_hash_table_lookup_extended (self->held, part->id, NULL, &choice) ||
      g_hash_table_lookup_extended (self->openness, part->id, NULL, &choice))
    return choice != NULL;
  return part->starts_open || has_match (part, folded_query) ||
         (FIT_IS_REFS_VIEW (fold) && fit_refs_view_has_news (FIT_REFS_VIEW (fold), self->subject));
}

static GtkWidget *
make_fold (FitFormSections *self, const FitPart *part)
{
  gpointer fold;

  if (part->sort == FIT_PART_CLASSIFICATION || part->sort == FIT_PART_DOCUMENTS)
    fold = fit_refs_view_new (part->sort == FIT_PART_DOCUMENTS ? FIT_REF_DOCUMENT
                                                               : FIT_REF_CLASSIFICATION);
  else
    fold = g_object_new (FIT_TYPE_SECTION_VIEW, NULL);
  g_object_set_data_full (fold, ID_KEY, g_strdup (part->id), g_free);
  g_signal_connect_object (fold, "toggled", G_CALLBACK (on_toggled), self, 0);
  return fold;
}

static GtkWidget *
get_next (GtkBox *box, GtkWidget *previous)
{
  return previous != NULL ? gtk_widget_get_next_sibling (previous)
                          : gtk_widget_get_first_child (GTK_WIDGET (box));
}

static GtkWidget *
place (FitFormSections *self, GtkBox *box, GtkWidget *previous, const FitPart *part)
{
  GtkWidget *child = get_next (box, previous);

  while (child != NULL && !g_str_equal (get_id (child), part->id))
    child = gtk_widget_get_next_sibling (child);
  if (child != NULL && gtk_widget_get_prev_sibling (child) != previous)
    gtk_box_reorder_child_after (box, child, previous);
  else if (child == NULL)
    {
      child = make_fold (self, part);
      if (box == self->columns[0] || box == self->columns[1])
        gtk_widget_add_css_class (child, "card");
      gtk_box_insert_child_after (box, child, previous);
    }
  return child;
}

static void
put_away (GtkBox *box, GtkWidget *first)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (g_object_unref);
  GtkWidget *next;
  guint n_hidden = 0;

  for (GtkWidget *child = first; child != NULL; child = gtk_widget_get_next_sibling (child))
    collect (child, rows);
  fit_typed_rows_drop (rows);
  for (GtkWidget *child = first; child != NULL; child = next)
    {
      next = gtk_widget_get_next_sibling (child);
      if (++n_hidden > MAX_HIDDEN_SECTIONS)
        gtk_box_remove (box, child);
      else
        gtk_widget_hide (child);
    }
}

/* Shows @parts from @start to @end in @box. @key, unless NULL, is that of a field to reveal. */
static void
fill (FitFormSections *self, GtkBox *box, const GPtrArray *parts, guint start, guint end,
      const FitSectionSetting *outer, const char *key)
{
  GtkWidget *fold = NULL;

  for (guint i = start; i < end; i++)
    {
      const FitPart *part = parts->pdata[i];
      FitSectionSetting setting = *outer;
      int wanted = key != NULL ? fit_part_find (part, key) : -1;

      fold = place (self, box, fold, part);
      if (wanted >= 0 && !self->is_narrowed)
        remember (self, part->id, TRUE);
      if (wanted >= 0 && part->parts == NULL && FIT_IS_SECTION_VIEW (fold))
        fit_section_view_extend (FIT_SECTION_VIEW (fold), (guint) wanted + 1);
      setting.is_open = is_open (self, fold, part, setting.folded_query);
      setting.is_inherited |= part->sort == FIT_PART_PRODUCT;
      if (FIT_IS_REFS_VIEW (fold))
        fit_refs_view_update (FIT_REFS_VIEW (fold), self->subject, setting.is_open,
                              setting.folded_query);
      else
        fit_section_view_update (FIT_SECTION_VIEW (fold), part, &setting);
      if (part->parts != NULL && setting.is_open)
        fill (self, fit_fold_get_body (FIT_FOLD (fold)), part->parts, 0, part->parts->len, &setting,
              key);
      gtk_widget_show (fold);
      if (wanted >= 0 && FIT_IS_REFS_VIEW (fold))
        fit_refs_view_focus (FIT_REFS_VIEW (fold));
      /* A possible terminal is asked its kind by a prompt, and has no field for it. */
      if (wanted < 0 && part->sort == FIT_PART_KIND && g_strcmp0 (key, FIT_ATTRIBUTE_KIND) == 0 &&
          gtk_widget_get_focus_child (fold) == NULL)
        gtk_widget_child_focus (GTK_WIDGET (fit_fold_get_body (FIT_FOLD (fold))),
                                GTK_DIR_TAB_FORWARD);
    }
  put_away (box, get_next (box, fold));
}

void
fit_form_sections_update (FitFormSections *self, FitSubject *subject, const char *folded_query,
                          const FitFieldFilter *filter, const char *key)
{
  g_autoptr (FitOutline) outline =
      fit_outline_new (fit_subject_get_document (subject), fit_subject_get_terminals (subject),
                       fit_subject_get_form (subject), filter);
  FitSectionSetting setting = { subject, folded_query, .is_narrowed = filter != NULL };

  if (g_set_object (&self->subject, subject))
    g_hash_table_remove_all (self->held);
  self->is_narrowed = setting.is_narrowed;
  fill (self, self->columns[0], outline->parts, 0, outline->n_leading, &setting, key);
  fill (self, self->columns[1], outline->parts, outline->n_leading, outline->parts->len, &setting,
        key);
}

static gboolean
is_closed (gpointer name, gpointer choice, gpointer user_data)
{
  return choice == NULL;
}

void
fit_form_sections_forget_closed (FitFormSections *self)
{
  g_hash_table_foreach_remove (self->openness, is_closed, NULL);
}

GVariant *
fit_form_sections_save (FitFormSections *self)
{
  GVariantBuilder openness;
  GHashTableIter iter;
  gpointer name, choice;

  g_variant_builder_init (&openness, G_VARIANT_TYPE ("a{sb}"));
  g_hash_table_iter_init (&iter, self->openness);
  while (g_hash_table_iter_next (&iter, &name, &choice))
    g_variant_builder_add (&openness, "{sb}", name, choice != NULL);
  return g_variant_builder_end (&openness);
}

void
fit_form_sections_load (FitFormSections *self, GVariant *openness)
{
  GVariantIter iter;
  const char *name;
  gboolean choice;

  g_variant_iter_init (&iter, openness);
  while (g_variant_iter_next (&iter, "{&sb}", &name, &choice))
    g_hash_table_insert (self->openness, g_strdup (name), GINT_TO_POINTER (choice));
}

static void
fit_form_sections_dispose (GObject *object)
{
  FitFormSections *self = FIT_FORM_SECTIONS (object);
  GtkWidget *column;

  while ((column = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_widget_unparent (column);
  g_clear_object (&self->subject);
  G_OBJECT_CLASS (fit_form_sections_parent_class)->dispose (object);
}

static void
fit_form_sections_finalize (GObject *object)
{
  g_hash_table_unref (FIT_FORM_SECTIONS (object)->openness);
  g_hash_table_unref (FIT_FORM_SECTIONS (object)->held);
  G_OBJECT_CLASS (fit_form_sections_parent_class)->finalize (object);
}

static void
fit_form_sections_class_init (FitFormSectionsClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = fit_form_sections_dispose;
  G_OBJECT_CLASS (klass)->finalize = fit_form_sections_finalize;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
  toggled_signal = g_signal_new ("toggled", FIT_TYPE_FORM_SECTIONS, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
fit_form_sections_init (FitFormSections *self)
{
  self->openness = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->held = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (self->columns); i++)
    {
      self->columns[i] = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, CARD_GAP));
      gtk_widget_set_parent (GTK_WIDGET (self->columns[i]), GTK_WIDGET (self));
    }
  gtk_widget_set_layout_manager (GTK_WIDGET (self), fit_arrangement_new_columns ());
}
