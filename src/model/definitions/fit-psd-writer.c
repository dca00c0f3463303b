#include "model/definitions/fit-psd.h"

static const char *const kind_elements[] = {
  [FIT_VALUE_SINGLE] = "TypePropertySingleValue",
  [FIT_VALUE_ENUMERATED] = "TypePropertyEnumeratedValue",
  [FIT_VALUE_BOUNDED] = "TypePropertyBoundedValue",
  [FIT_VALUE_LIST] = "TypePropertyListValue",
  [FIT_VALUE_TABLE] = "TypePropertyTableValue",
  [FIT_VALUE_REFERENCE] = "TypePropertyReferenceValue",
  [FIT_VALUE_COMPLEX] = "TypeComplexProperty",
};

const char *
fit_psd_get_kind_element (FitValueKind kind)
{
  return kind_elements[kind];
}

static void append (GString *out, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* One line, with the arguments escaped. */
static void
append (GString *out, const char *format, ...)
{
  g_autofree char *line = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = g_markup_vprintf_escaped (format, arguments);
  va_end (arguments);
  g_string_append_c (g_string_append (out, line), '\n');
}

static void
write_aliases (GString *out, const char *element, GTree *texts)
{
  if (texts == NULL)
    return;
  append (out, "<%ses>", element);
  for (GTreeNode *node = g_tree_node_first (texts); node != NULL; node = g_tree_node_next (node))
    append (out, "<%s lang=\"%s\">%s</%s>", element, (const char *) g_tree_node_key (node),
            (const char *) g_tree_node_value (node), element);
  append (out, "</%ses>", element);
}

static void
write_names (GString *out, const char *name, const FitWording *wording)
{
  append (out, "<Name>%s</Name>", name);
  write_aliases (out, "NameAlias", wording->labels);
  write_aliases (out, "DefinitionAlias", wording->helps);
}

static void
write_choices (GString *out, const FitPropertyDefinition *property)
{
  if (property->enumeration != NULL)
    append (out, "<EnumList name=\"%s\"/>", property->enumeration);
  append (out, "<ConstantList>");
  for (guint i = 0; i < property->choices->len; i++)
    {
      const FitChoiceDefinition *choice = property->choices->pdata[i];

      append (out, "<ConstantDef>");
      write_names (out, choice->name, &choice->wording);
      append (out, "</ConstantDef>");
    }
  append (out, "</ConstantList>");
}

static void
write_types (GString *out, const FitPropertyDefinition *property)
{
  if (property->kind == FIT_VALUE_TABLE)
    append (out,
            "<DefiningValue><DataType type=\"%s\"/></DefiningValue>"
            "<DefinedValue><DataType type=\"%s\"/></DefinedValue>",
            property->type->name, property->second_type->name);
  else if (property->kind != FIT_VALUE_COMPLEX)
    append (out, "<DataType type=\"%s\"/>", property->type->name);
  if (property->kind == FIT_VALUE_ENUMERATED)
    write_choices (out, property);
}

/* From @index on, for as long as they have @depth parents. Returns the index of the next. */
static guint
write_properties (GString *out, const GPtrArray *properties, guint index, guint depth)
{
  while (index < properties->len)
    {
      const FitPropertyDefinition *property = properties->pdata[index];
      const char *element = fit_psd_get_kind_element (property->kind);

      if (g_strv_length (property->path) <= depth)
        break;
      append (out, property->is_by_hand ? "<PropertyDef " FIT_PSD_BY_HAND_ATTRIBUTE "=\"true\">"
                                        : "<PropertyDef>");
      write_names (out, property->path[depth], &property->wording);
      append (out, "<PropertyType><%s>", element);
      write_types (out, property);
      index = write_properties (out, properties, index + 1, depth + 1);
      append (out, "</%s></PropertyType>", element);
      append (out, "</PropertyDef>");
    }
  return index;
}

GString *
fit_psd_write (const FitSetDefinition *set)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

  append (out, "<PropertySetDef %s=\"%s\" templatetype=\"%s\">", FIT_PSD_VERSION_ATTRIBUTE,
          FIT_PSD_COPY_VERSION,
          set->is_for_occurrences ? "PSET_OCCURRENCEDRIVEN" : "PSET_TYPEDRIVENOVERRIDE");
  write_names (out, set->name, &set->wording);
  append (out, "<ApplicableClasses>");
  for (guint i = 0; i < set->targets->len; i++)
    {
      g_autofree char *name = fit_target_dup_class (&g_array_index (set->targets, FitTarget, i));

      append (out, "<ClassName>%s</ClassName>", name);
    }
  append (out, "</ApplicableClasses>");
  append (out, "<PropertyDefs>");
  write_properties (out, set->properties, 0, 0);
  append (out, "</PropertyDefs>");
  append (out, "</PropertySetDef>");
  return out;
}
