#include "app/form/fit-row-list.h"

#include "app/widgets/fit-style.h"
#include "app/workarounds/fit-button-names.h"

/* Rows are slow to make, so a very long set comes a page at a time. */
#define PAGE_SIZE 100

struct _FitRowList
{
  GtkBox parent_instance;
  GPtrArray *rows; /* FitFieldRow, owned as children */
  GtkWidget *more_button;
  guint limit;
};

G_DEFINE_FINAL_TYPE (FitRowList, fit_row_list, GTK_TYPE_BOX)

static void
on_more_clicked (FitRowList *self)
{
  self->limit += PAGE_SIZE;
  gtk_widget_activate_action (GTK_WIDGET (self), "form.refresh", NULL);
}

static void
remove_rows (FitRowList *self, guint start, guint end)
{
  for (guint i = start; i < end; i++)
    gtk_box_remove (GTK_BOX (self), self->rows->pdata[i]);
  g_ptr_array_remove_range (self->rows, start, end - start);
}

static void
place_row (FitRowList *self, guint position, FitSubject *subject, const FitField *field)
{
  FitFieldRow *row;

  for (guint i = position; i < self->rows->len; i++)
    if (fit_field_row_fits (self->rows->pdata[i], field))
      {
        remove_rows (self, position, i);
        fit_field_row_update (self->rows->pdata[position], subject, field);
        return;
      }
  row = fit_field_row_new (subject, field);
  gtk_box_insert_child_after (GTK_BOX (self), GTK_WIDGET (row),
                              position > 0 ? self->rows->pdata[position - 1] : NULL);
  g_ptr_array_insert (self->rows, (int) position, row);
}

void
fit_row_list_update (FitRowList *self, FitSubject *subject, GPtrArray *fields,
                     const char *folded_query)
{
  guint n_rows = MIN (fields->len, self->limit);

  for (guint i = 0; i < n_rows; i++)
    {
      place_row (self, i, subject, fields->pdata[i]);
      fit_style_set_class (self->rows->pdata[i], "match",
                           folded_query != NULL &&
                               fit_field_matches (fields->pdata[i], folded_query));
    }
  remove_rows (self, n_rows, self->rows->len);
  gtk_widget_set_visible (self->more_button, n_rows < fields->len);
}

void
fit_row_list_extend (FitRowList *self, guint n_rows)
{
  self->limit = MAX (self->limit, n_rows);
}

void
fit_row_list_collect (FitRowList *self, GPtrArray *rows)
{
  for (guint i = 0; i < self->rows->len; i++)
    g_ptr_array_add (rows, g_object_ref (self->rows->pdata[i]));
}

static void
fit_row_list_finalize (GObject *object)
{
  g_ptr_array_unref (FIT_ROW_LIST (object)->rows);
  G_OBJECT_CLASS (fit_row_list_parent_class)->finalize (object);
}

static void
fit_row_list_class_init (FitRowListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_row_list_finalize;
}

static void
fit_row_list_init (FitRowList *self)
{
  self->rows = g_ptr_array_new ();
  self->limit = PAGE_SIZE;
  self->more_button = g_object_new (GTK_TYPE_BUTTON, "label", _ ("Show More"), "has-frame", FALSE,
                                    "visible", FALSE, NULL);
  fit_button_names_take_label (GTK_BUTTON (self->more_button));
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  g_signal_connect_object (self->more_button, "clicked", G_CALLBACK (on_more_clicked), self,
                           G_CONNECT_SWAPPED);
  gtk_box_append (GTK_BOX (self), self->more_button);
}
