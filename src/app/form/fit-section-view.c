#include "app/form/fit-section-view.h"

#include "app/widgets/fit-accessible.h"
#include "app/workarounds/fit-button-names.h"
#include "base/fit-facts.h"
#include "base/fit-text.h"

struct _FitSectionView
{
  FitFold parent_instance;
  char *name;
  FitRowList *rows;
  GtkWidget *add_button; /* NULL until it is needed */
};

G_DEFINE_FINAL_TYPE (FitSectionView, fit_section_view, FIT_TYPE_FOLD)

static void
fit_section_view_finalize (GObject *object)
{
  g_free (FIT_SECTION_VIEW (object)->name);
  G_OBJECT_CLASS (fit_section_view_parent_class)->finalize (object);
}

static void
fit_section_view_class_init (FitSectionViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_section_view_finalize;
}

static void
fit_section_view_init (FitSectionView *self)
{
  self->rows = g_object_new (FIT_TYPE_ROW_LIST, NULL);
  gtk_box_append (fit_fold_get_body (FIT_FOLD (self)), GTK_WIDGET (self->rows));
}

FitSectionView *
fit_section_view_new (const char *set_name)
{
  FitSectionView *self = g_object_new (FIT_TYPE_SECTION_VIEW, NULL);

  self->name = g_strdup (set_name);
  return self;
}

const char *
fit_section_view_get_name (FitSectionView *self)
{
  return self->name;
}

/* What a closed section would otherwise keep from the user. */
static void
append_hints (GString *summary, FitSubject *subject, const FitSection *section)
{
  guint n_offers = 0, n_overridden = 0, n_faulty = 0;

  for (guint i = 0; i < section->fields->len; i++)
    {
      const FitField *field = section->fields->pdata[i];

      n_offers += fit_subject_find_offer (subject, field->key) != NULL;
      n_faulty += fit_subject_find_findings (subject, field->key) != NULL;
      n_overridden += fit_subject_find_overrides (subject, field->key) != NULL;
    }
  if (n_faulty > 0)
    /* Translators: how many fields have an error or a warning. */
    fit_facts_append_printf (summary, fit_ngettext ("%u to check", "%u to check", n_faulty),
                             n_faulty);
  if (n_offers > 0)
    /* Translators: values for empty fields, which the file holds under other names. */
    fit_facts_append_printf (summary, fit_ngettext ("%u value found", "%u values found", n_offers),
                             n_offers);
  if (n_overridden > 0)
    /* Translators: how many fields of a type have values of their own on installed terminals. */
    fit_facts_append_printf (summary, fit_ngettext ("%u overridden", "%u overridden", n_overridden),
                             n_overridden);
}

static gboolean
is_standard (const FitSection *section)
{
  return section->definition != NULL && section->definition->own == NULL;
}

static void
update_add_button (FitSectionView *self, const FitSection *section, const char *title)
{
  if (self->add_button == NULL && !is_standard (section))
    {
      self->add_button =
          g_object_new (GTK_TYPE_BUTTON, "label", _ ("Add a Field…"), "has-frame", FALSE, NULL);
      gtk_widget_add_css_class (self->add_button, "add-field");
      fit_button_names_take_label (GTK_BUTTON (self->add_button));
      fit_accessible_set_description (self->add_button, title);
      gtk_actionable_set_action_target (GTK_ACTIONABLE (self->add_button), "s", self->name);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (self->add_button), "win.add-field");
      gtk_box_append (fit_fold_get_body (FIT_FOLD (self)), self->add_button);
    }
  if (self->add_button != NULL)
    gtk_widget_set_visible (self->add_button, !is_standard (section));
}

void
fit_section_view_update (FitSectionView *self, FitSubject *subject, const FitSection *section,
                         gboolean is_open, const char *folded_query)
{
  g_autofree char *title = fit_text_printable (fit_section_get_label (section, NULL));
  g_autofree char *name = fit_text_printable (section->name);
  g_autoptr (GString) summary = g_string_new (NULL);
  guint n_set, n_fields;

  fit_section_count (section, &n_set, &n_fields);
  if (section->definition != NULL && !section->applies)
    fit_facts_append (summary, _ ("For another kind"));
  /* Translators: how many of the fields are filled in, as in "3 of 4 set". */
  fit_facts_append_printf (summary, _ ("%1$u of %2$u set"), n_set, n_fields);
  if (!is_open)
    append_hints (summary, subject, section);

  fit_fold_set_heading (FIT_FOLD (self), title,
                        FIT_IN_SECOND_LANGUAGE (fit_section_get_label (section, NULL)),
                        summary->str);
  fit_fold_set_tooltip (FIT_FOLD (self), name);
  fit_fold_set_open (FIT_FOLD (self), is_open);
  if (!is_open)
    return;
  fit_row_list_update (self->rows, subject, section->fields, folded_query);
  update_add_button (self, section, title);
}

void
fit_section_view_collect (FitSectionView *self, GPtrArray *rows)
{
  if (fit_fold_is_open (FIT_FOLD (self)))
    fit_row_list_collect (self->rows, rows);
}

void
fit_section_view_put_away (FitSectionView *self)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func (g_object_unref);

  fit_row_list_collect (self->rows, rows);
  for (guint i = 0; i < rows->len; i++)
    if (fit_field_row_is_dirty (rows->pdata[i]))
      fit_field_row_restore (rows->pdata[i]);
  gtk_widget_hide (GTK_WIDGET (self));
}

void
fit_section_view_extend (FitSectionView *self, guint n_rows)
{
  fit_row_list_extend (self->rows, n_rows);
}
