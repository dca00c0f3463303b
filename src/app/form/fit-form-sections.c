#include "app/form/fit-form-sections.h"

#include "app/form/fit-section-view.h"
#include "app/refs/fit-refs-view.h"

/* Stands for the group of the exporter's sets among the sets' names, which are printable. */
#define EXPORTER_GROUP "\n"
/* Sections that the form no longer has are only hidden, since rows are slow to make. */
#define MAX_HIDDEN_SECTIONS 12

struct _FitFormSections
{
  GtkBox parent_instance;
  FitSubject *subject;
  GHashTable *openness; /* a set's name → whether it is open, where the user has said */
  char *query;
  gboolean is_narrowed;

  GtkBox *sections;
  FitRefsView *refs[FIT_N_REF_SORTS];
  FitFold *exporter;
};

G_DEFINE_FINAL_TYPE (FitFormSections, fit_form_sections, GTK_TYPE_BOX)

static void
collect_from (GtkBox *box, GPtrArray *rows)
{
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (box)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_visible (child))
      fit_section_view_collect (FIT_SECTION_VIEW (child), rows);
}

/* Its key in the table of what is open. */
static char *
name_fold (gpointer fold)
{
  if (FIT_IS_REFS_VIEW (fold))
    return g_strconcat (EXPORTER_GROUP, fit_refs_view_get_key (fold), NULL);
  return g_strdup (FIT_IS_SECTION_VIEW (fold) ? fit_section_view_get_name (fold) : EXPORTER_GROUP);
}

static void
on_toggled (FitFold *fold, FitFormSections *self)
{
  gboolean opens = !fit_fold_is_open (fold);

  if (!opens && !fit_session_commit (fit_subject_get_session (self->subject)))
    return;
  g_hash_table_insert (self->openness, name_fold (fold), GINT_TO_POINTER (opens));
  gtk_widget_activate_action (GTK_WIDGET (self), "form.refresh", NULL);
}

static gboolean
is_open (FitFormSections *self, const char *name, gboolean by_default)
{
  gpointer choice;

  return g_hash_table_lookup_extended (self->openness, name, NULL, &choice) ? choice != NULL
                                                                            : by_default;
}

static gboolean
has_match (FitFormSections *self, const FitSection *section)
{
  for (guint i = 0; self->query != NULL && i < section->fields->len; i++)
    if (fit_field_matches (section->fields->pdata[i], self->query))
      return TRUE;
  return FALSE;
}

static gboolean
is_the_exporters (const FitSection *section)
{
  return section->definition == NULL && !fit_section_has_required (section);
}

static FitSectionView *
place_section (FitFormSections *self, GtkBox *box, GtkWidget *previous, const char *name)
{
  GtkWidget *child = previous != NULL ? gtk_widget_get_next_sibling (previous)
                                      : gtk_widget_get_first_child (GTK_WIDGET (box));

  while (child != NULL && !g_str_equal (fit_section_view_get_name (FIT_SECTION_VIEW (child)), name))
    child = gtk_widget_get_next_sibling (child);
  if (child != NULL && gtk_widget_get_prev_sibling (child) != previous)
    gtk_box_reorder_child_after (box, child, previous);
  else if (child == NULL)
    {
      child = GTK_WIDGET (fit_section_view_new (name));
      g_signal_connect_object (child, "toggled", G_CALLBACK (on_toggled), self, 0);
      if (box == self->sections)
        gtk_widget_add_css_class (child, "card");
      gtk_box_insert_child_after (box, child, previous);
    }
  return FIT_SECTION_VIEW (child);
}

static void
put_away_sections (GtkBox *box, GtkWidget *first)
{
  GtkWidget *next;
  guint n_hidden = 0;

  for (GtkWidget *child = first; child != NULL; child = next)
    {
      next = gtk_widget_get_next_sibling (child);
      if (++n_hidden > MAX_HIDDEN_SECTIONS)
        gtk_box_remove (box, child);
      else if (gtk_widget_get_visible (child))
        fit_section_view_put_away (FIT_SECTION_VIEW (child));
    }
}

static void
update_sections (FitFormSections *self, GtkBox *box, GPtrArray *sections)
{
  GtkWidget *previous = NULL;

  for (guint i = 0; i < sections->len; i++)
    {
      const FitSection *section = sections->pdata[i];
      FitSectionView *view = place_section (self, box, previous, section->name);
      gboolean is_prominent = section->definition != NULL
                                  ? section->applies && section->definition->is_main
                                  : sections->len == 1;

      fit_section_view_update (view, self->subject, section,
                               self->is_narrowed ||
                                   is_open (self, section->name,
                                            is_prominent || fit_section_has_required (section) ||
                                                has_match (self, section)),
                               self->query);
      previous = GTK_WIDGET (view);
      gtk_widget_show (previous);
    }
  put_away_sections (box, previous != NULL ? gtk_widget_get_next_sibling (previous)
                                           : gtk_widget_get_first_child (GTK_WIDGET (box)));
}

static char *
name_exporter_group (guint count)
{
  /* Translators: the properties that the program which wrote the model added, and how many. */
  return g_strdup_printf (_ ("From the exporter (%u)"), count);
}

static void
update_exporter (FitFormSections *self, GPtrArray *sections)
{
  g_autofree char *title = NULL;
  g_autofree char *second_title = NULL;
  gboolean matches = FALSE;
  guint count = 0;

  for (guint i = 0; i < sections->len; i++)
    {
      guint n_set, n_fields;

      fit_section_count (sections->pdata[i], &n_set, &n_fields);
      count += n_fields;
      matches = matches || has_match (self, sections->pdata[i]);
    }
  title = name_exporter_group (count);
  second_title = FIT_IN_SECOND_LANGUAGE (name_exporter_group (count));
  fit_fold_set_heading (self->exporter, title, second_title, NULL);
  fit_fold_set_open (self->exporter, self->is_narrowed || is_open (self, EXPORTER_GROUP, matches));
  gtk_widget_set_visible (GTK_WIDGET (self->exporter), sections->len > 0);
  if (fit_fold_is_open (self->exporter))
    update_sections (self, fit_fold_get_body (self->exporter), sections);
}

static void
update_refs (FitFormSections *self, FitRefsView *view)
{
  g_autofree char *name = name_fold (view);

  fit_refs_view_update (view, self->subject,
                        is_open (self, name, fit_refs_view_has_news (view, self->subject)),
                        self->query);
}

static gboolean
is_closed (gpointer name, gpointer choice, gpointer user_data)
{
  return choice == NULL;
}

static void
open_section_of (FitFormSections *self, const char *key)
{
  const FitForm *form = fit_subject_get_form (self->subject);
  const FitField *field = fit_form_find (form, key);

  for (guint i = 0; i < form->sections->len; i++)
    {
      const FitSection *section = form->sections->pdata[i];
      gboolean is_folded_away = is_the_exporters (section);
      guint index;

      if (!g_ptr_array_find (section->fields, field, &index))
        continue;
      fit_section_view_extend (
          place_section (self, is_folded_away ? fit_fold_get_body (self->exporter) : self->sections,
                         NULL, section->name),
          index + 1);
      g_hash_table_insert (self->openness, g_strdup (section->name), GINT_TO_POINTER (TRUE));
      if (is_folded_away)
        g_hash_table_insert (self->openness, g_strdup (EXPORTER_GROUP), GINT_TO_POINTER (TRUE));
    }
}

static FitSection *
narrow (const FitSection *section, const char *folded_filter)
{
  FitSection *narrowed = fit_section_new (section->name, g_ptr_array_new ());

  narrowed->definition = section->definition;
  narrowed->applies = section->applies;
  for (guint i = 0; i < section->fields->len; i++)
    if (folded_filter == NULL || fit_field_matches (section->fields->pdata[i], folded_filter))
      g_ptr_array_add (narrowed->fields, section->fields->pdata[i]);
  return narrowed;
}

void
fit_form_sections_update (FitFormSections *self, FitSubject *subject, const char *folded_query,
                          const char *folded_filter)
{
  const FitForm *form = fit_subject_get_form (subject);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) fit_section_unref);
  g_autoptr (GPtrArray) standard = g_ptr_array_new ();
  g_autoptr (GPtrArray) exported = g_ptr_array_new ();

  g_set_object (&self->subject, subject);
  g_free (self->query);
  self->query = g_strdup (folded_query);
  self->is_narrowed = folded_filter != NULL;
  for (guint i = 0; i < form->sections->len; i++)
    {
      FitSection *section = narrow (form->sections->pdata[i], folded_filter);

      g_ptr_array_add (all, section);
      if (!self->is_narrowed || section->fields->len > 0)
        g_ptr_array_add (is_the_exporters (section) ? exported : standard, section);
    }
  update_sections (self, self->sections, standard);
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    {
      const FitField *field = fit_form_find (form, fit_refs_view_get_key (self->refs[sort]));

      update_refs (self, self->refs[sort]);
      gtk_widget_set_visible (GTK_WIDGET (self->refs[sort]),
                              !self->is_narrowed || fit_field_matches (field, folded_filter));
    }
  update_exporter (self, exported);
}

void
fit_form_sections_collect (FitFormSections *self, GPtrArray *rows)
{
  collect_from (self->sections, rows);
  if (fit_fold_is_open (self->exporter))
    collect_from (fit_fold_get_body (self->exporter), rows);
}

void
fit_form_sections_reveal (FitFormSections *self, const char *key)
{
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    if (g_str_equal (key, fit_refs_view_get_key (self->refs[sort])))
      {
        g_hash_table_insert (self->openness, name_fold (self->refs[sort]), GINT_TO_POINTER (TRUE));
        update_refs (self, self->refs[sort]);
        fit_refs_view_focus (self->refs[sort]);
      }
  open_section_of (self, key);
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
fit_form_sections_finalize (GObject *object)
{
  g_clear_object (&FIT_FORM_SECTIONS (object)->subject);
  g_hash_table_unref (FIT_FORM_SECTIONS (object)->openness);
  g_free (FIT_FORM_SECTIONS (object)->query);
  G_OBJECT_CLASS (fit_form_sections_parent_class)->finalize (object);
}

static void
fit_form_sections_class_init (FitFormSectionsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_form_sections_finalize;
}

static void
add_fold (FitFormSections *self, gpointer fold)
{
  gtk_widget_add_css_class (fold, "card");
  gtk_box_append (GTK_BOX (self), fold);
  g_signal_connect_object (fold, "toggled", G_CALLBACK (on_toggled), self, 0);
}

static void
fit_form_sections_init (FitFormSections *self)
{
  self->openness = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->sections = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->sections));
  for (FitRefSort sort = 0; sort < FIT_N_REF_SORTS; sort++)
    add_fold (self, self->refs[sort] = fit_refs_view_new (sort));
  add_fold (self, self->exporter = g_object_new (FIT_TYPE_FOLD, NULL));
}
