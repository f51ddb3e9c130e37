export const EXPORT_FORMATS = ['vtk', 'vtk-linear', 'csv', 'mfem'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
