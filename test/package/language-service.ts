import ts from '@typescript/typescript6';

/** What an editor would run on one file of a strict project. */
export function languageService(file: string, resolution: 'bundler' | 'nodenext'): ts.LanguageService {
  const module = resolution === 'bundler' ? 'esnext' : 'nodenext';
  const settings = { strict: true, target: 'es2022', types: [], module, moduleResolution: resolution };
  const { options } = ts.convertCompilerOptionsFromJson(settings, '');
  return ts.createLanguageService({
    getCompilationSettings: () => options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) =>
      ts.sys.fileExists(path) ? ts.ScriptSnapshot.fromString(ts.sys.readFile(path)!) : undefined,
    getCurrentDirectory: () => `${file}/..`,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: ts.sys.fileExists,
    readFile: ts.sys.readFile,
  });
}
