/** TypeScript's `NoInfer`, which versions before 5.4 would read as `any` in our declarations. */
export type NotInferred<T> = [T][T extends unknown ? 0 : never];
